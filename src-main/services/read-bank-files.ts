import type { ReadOptions } from '#shared/domain/reading.ts';
import type { BankEntry } from '../engine/prognosis/bank.ts';
import type { Compute } from './compute.ts';
import { readUnits } from './read-files.ts';

/** The past units in whatever `--bank` was given. */
export async function readBankFiles(
  compute: Compute,
  paths: readonly string[],
  reading: ReadOptions,
): Promise<{ entries: BankEntry[]; warnings: string[] }> {
  const { records, warnings } = await readUnits(compute, paths, reading);
  return { entries: records.map((record) => ({ record })), warnings };
}
