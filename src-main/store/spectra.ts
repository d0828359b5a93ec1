import type { AttachedSpectrum } from '#shared/domain/importing.ts';
import type { FittedSpectrum } from '#shared/domain/spectrum.ts';
import type { Database } from './database.ts';

export function insertSpectrum(
  db: Database,
  unitId: number,
  fileId: number,
  time: number,
  spectrum: FittedSpectrum,
): void {
  const sql = 'INSERT INTO spectra (unit_id, file_id, time, spectrum) VALUES (?, ?, ?, ?)';
  db.run(sql, unitId, fileId, time, JSON.stringify(spectrum));
}

/** In time order. */
export function listSpectra(db: Database, unitId: number): (AttachedSpectrum & { importId: number })[] {
  const rows = db.all<{ id: number; time: number; file: string; importId: number; spectrum: string }>(
    `SELECT spectra.id, time, path AS file, import_id AS importId, spectrum
     FROM spectra JOIN source_files ON source_files.id = file_id WHERE unit_id = ? ORDER BY time, spectra.id`,
    unitId,
  );
  return rows.map(({ spectrum, ...row }) => ({ ...JSON.parse(spectrum), ...row }));
}

export function deleteSpectra(db: Database, importId: number): void {
  db.run('DELETE FROM spectra WHERE file_id IN (SELECT id FROM source_files WHERE import_id = ?)', importId);
}
