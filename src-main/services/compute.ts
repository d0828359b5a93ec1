import { batches, inParallel, type Watch } from '../jobs/parallel.ts';
import { type PoolOptions, WorkerPool } from '../jobs/pool.ts';
import { WORKER_FILE } from './paths.ts';
import type { Task, TaskInput, TaskName, TaskResult } from './tasks.ts';

export type { Watch };

/** The worker pool, typed by the table of tasks. */
export class Compute {
  private readonly pool: WorkerPool<Task>;

  constructor(options?: PoolOptions) {
    this.pool = new WorkerPool(WORKER_FILE, options);
  }

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, watch?: Watch): Promise<TaskResult<Name>> {
    return this.pool.run({ name, input }, watch) as Promise<TaskResult<Name>>;
  }

  /** `work` for each item, as many at once as there are workers. Results keep the items' order. */
  each<Item, Result>(
    items: readonly Item[],
    watch: Watch,
    work: (item: Item, watch: Watch) => Promise<Result>,
  ): Promise<Result[]> {
    return inParallel(items, this.pool.size, watch, work);
  }

  /** As `each`, in batches of at most `most` items. */
  async inBatches<Item, Result>(
    items: readonly Item[],
    most: number,
    watch: Watch,
    work: (batch: Item[], watch: Watch) => Promise<Result[]>,
  ): Promise<Result[]> {
    return (await this.each(batches(items, this.pool.size, most), watch, work)).flat();
  }

  /** For a host with a window, which has to answer while every core computes. */
  giveWay(): void {
    this.pool.givesWay = true;
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
