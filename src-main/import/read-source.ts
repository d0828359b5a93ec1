import type { ReadOptions } from '#shared/domain/reading.ts';
import type { UnitRecord } from '#shared/domain/record.ts';
import { InputError } from '#shared/errors.ts';
import { fileSource, withProgress } from './bytes/source.ts';
import { nasaCsv } from './formats/nasa-csv.ts';
import { plainTable } from './formats/table.ts';
import { openTextTable } from './tables/text-table.ts';

export interface ReadResult {
  format: string;
  warnings: string[];
  units: UnitRecord[];
}

/** Reads a file, recognised by its content. */
export async function readSource(
  path: string,
  options: ReadOptions = {},
  onProgress: (share: number) => void = () => {},
): Promise<ReadResult> {
  const table = await openTextTable(withProgress(fileSource(path), onProgress), options);
  if (table.head.length === 0) throw new InputError('the file is empty.', { file: path });
  for (const format of [nasaCsv, plainTable]) {
    const reading = await format.read(table, options);
    if (reading) return { format: format.id, warnings: reading.warnings, units: reading.units };
  }
  throw new InputError('its format is not known.', { file: path });
}
