import type { ReadOptions } from '#shared/domain/reading.ts';
import { type ReadResult, readSource } from '../../import/read-source.ts';
import type { Progress } from '../tasks.ts';

export function read(
  { path, options }: { path: string; options: ReadOptions },
  progress: Progress,
): Promise<ReadResult> {
  return readSource(path, options, progress);
}
