import type { JobState } from '#shared/api/events.ts';
import type { Watch } from './parallel.ts';

const LEAST_VISIBLE_PROGRESS = 0.01;

/** The long work under way, for showing its progress and cancelling it. */
export class JobBoard {
  private readonly running = new Map<
    number,
    { state: JobState; controller: AbortController; ended: Promise<unknown> }
  >();
  private readonly onChange: (jobs: JobState[]) => void;
  private lastId = 0;

  constructor(onChange: (jobs: JobState[]) => void) {
    this.onChange = onChange;
  }

  list(): JobState[] {
    return [...this.running.values()].map(({ state }) => ({ ...state }));
  }

  async run<Result>(label: string, work: (watch: Required<Watch>) => Promise<Result>): Promise<Result> {
    const state: JobState = { id: ++this.lastId, label, progress: null };
    const controller = new AbortController();
    const onProgress = (share: number): void => {
      if (share - (state.progress ?? 0) < LEAST_VISIBLE_PROGRESS) return;
      state.progress = Math.min(1, share);
      this.onChange(this.list());
    };
    const result = Promise.resolve().then(() => work({ signal: controller.signal, onProgress }));
    this.running.set(state.id, { state, controller, ended: result.catch(() => undefined) });
    this.onChange(this.list());
    try {
      return await result;
    } finally {
      this.running.delete(state.id);
      this.onChange(this.list());
    }
  }

  cancel(id: number): void {
    this.running.get(id)?.controller.abort();
  }

  async cancelAll(): Promise<void> {
    const jobs = [...this.running.values()];
    for (const { controller } of jobs) controller.abort();
    await Promise.all(jobs.map(({ ended }) => ended));
  }
}
