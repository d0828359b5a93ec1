import type { ReadOptions } from '#shared/domain/reading.ts';
import type { UnitRecord } from '#shared/domain/record.ts';
import type { Compute, Watch } from './compute.ts';

export interface ReadUnits {
  records: UnitRecord[];
  warnings: string[];
}

/** The units in files or folders, for the commands that work without a workspace. Any bad file rejects. */
export async function readUnits(
  compute: Compute,
  paths: readonly string[],
  options: ReadOptions,
  watch: Watch = {},
): Promise<ReadUnits> {
  const results = await compute.each(paths, watch, (path, part) =>
    compute.run('imports.read', { path, options }, part),
  );
  return {
    records: results.flatMap(({ units }) => units),
    warnings: results.flatMap(({ warnings }) => warnings),
  };
}
