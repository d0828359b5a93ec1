import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { CellspanError, type Outcome, unwrap } from '#shared/errors.ts';
import { Turns } from './turns.ts';

/** How long work is followed and stopped. */
export interface Watch {
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
}

/** What a worker's default export receives. It answers with an `Outcome`. */
export interface Assignment<Task> {
  task: Task;
  progress?: MessagePort;
}

export interface PoolOptions {
  size?: number;
  /** Per worker. */
  heapMb?: number;
}

const MOST_WORKERS = 8;

/** Worker threads. Cancelling a task ends its worker; one that ends or crashes is replaced when next needed. */
export class WorkerPool<Task> {
  readonly size: number;
  private readonly piscina: Piscina;
  private readonly turns: Turns;
  private isClosed = false;

  constructor(workerFile: URL, { size, heapMb }: PoolOptions = {}) {
    this.size = size ?? Math.min(availableParallelism(), MOST_WORKERS);
    // Piscina's own queue stalls when the only worker exits, so tasks wait here instead.
    this.turns = new Turns(this.size);
    this.piscina = new Piscina({
      filename: workerFile.href,
      minThreads: 0,
      maxThreads: this.size,
      // Workers hold trained models, so they are kept.
      idleTimeout: Infinity,
      atomics: 'disabled',
      recordTiming: false,
      resourceLimits: heapMb ? { maxOldGenerationSizeMb: heapMb } : {},
    });
    // A worker that dies while idle costs nothing; without a listener it would end the process.
    this.piscina.on('error', () => undefined);
  }

  run(task: Task, watch: Watch = {}): Promise<unknown> {
    return this.turns.take(() => this.send(task, watch), watch.signal);
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.piscina.destroy();
  }

  private async send(task: Task, { signal, onProgress }: Watch): Promise<unknown> {
    if (this.isClosed) throw new CellspanError('cancelled', 'Cancelled.');
    const channel = onProgress && new MessageChannel();
    if (onProgress) channel?.port1.on('message', onProgress);
    const assignment: Assignment<Task> = { task, progress: channel?.port2 };
    const outcome: Outcome<unknown> = await this.piscina
      .run(assignment, { signal, transferList: channel ? [channel.port2] : [] })
      .catch((error: unknown) => Promise.reject(explainLostWorker(error, signal)))
      .finally(() => channel?.port1.close());
    return unwrap(outcome);
  }
}

function explainLostWorker(error: unknown, signal?: AbortSignal): CellspanError {
  if (signal?.aborted) return new CellspanError('cancelled', 'Cancelled.');
  const outOfMemory = error instanceof Error && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY';
  const what = outOfMemory
    ? 'ran out of memory'
    : `stopped unexpectedly (${error instanceof Error ? error.message : error})`;
  const advice = outOfMemory ? 'Try fewer units or particles at a time.' : 'Try again.';
  return new CellspanError('internal', `The computation ${what}. Nothing was lost. ${advice}`, {
    cause: error,
  });
}

/** The stretch of a job's progress from `from` to `to`, for one of its phases. */
export function phase({ signal, onProgress }: Watch, from: number, to: number): Watch {
  return { signal, onProgress: (share) => onProgress?.(from + share * (to - from)) };
}

/**
 * Does `work` for each item, `lanes` at a time, so that other requests get a worker between two of them and only
 * those under way are in memory. After a failure no more are started, and it rejects once the rest have ended.
 */
export async function inParallel<Item, Result>(
  items: readonly Item[],
  lanes: number,
  { signal, onProgress }: Watch,
  work: (item: Item, watch: Watch) => Promise<Result>,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  const shares = new Float64Array(items.length);
  const errors: unknown[] = [];
  let done = 0;
  let next = 0;
  const advance = (index: number, share: number): void => {
    done += share - shares[index];
    shares[index] = share;
    onProgress?.(done / items.length);
  };
  const lane = async (): Promise<void> => {
    while (next < items.length && errors.length === 0) {
      const index = next++;
      signal?.throwIfAborted();
      results[index] = await work(items[index], {
        signal,
        onProgress: onProgress && ((share) => advance(index, share)),
      });
      advance(index, 1);
    }
  };
  await Promise.all(
    Array.from({ length: lanes }, () => lane().catch((error: unknown) => errors.push(error))),
  );
  if (errors.length > 0) throw errors[0];
  return results;
}

/** Consecutive batches: several per lane so that the lanes end together, none longer than `most`. */
export function batches<Item>(items: readonly Item[], lanes: number, most: number): Item[][] {
  const size = Math.max(1, Math.min(most, Math.ceil(items.length / (4 * lanes))));
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );
}
