/** Lets a fixed number of callers work at once, in the order in which they came. */
export class Turns {
  private free: number;
  private readonly waiting = new Set<() => void>();

  constructor(count: number) {
    this.free = count;
  }

  async take<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    if (this.free > 0) this.free--;
    else await this.wait(signal);
    try {
      return await work();
    } finally {
      const [next] = this.waiting;
      if (next) next();
      else this.free++;
    }
  }

  private wait(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.delete(proceed);
        reject(signal?.reason);
      };
      const proceed = (): void => {
        this.waiting.delete(proceed);
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      this.waiting.add(proceed);
      signal?.addEventListener('abort', leave, { once: true });
    });
  }
}
