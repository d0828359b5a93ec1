import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { ReadOptions, TablePreview } from '#shared/domain/reading.ts';
import { InputError } from '#shared/errors.ts';
import { refuseBinary, refuseContainer } from './binary-formats.ts';
import {
  fileSource,
  firstBytes,
  onDisk,
  seekable,
  type Source,
  statOf,
  withProgress,
} from './bytes/source.ts';
import { formatBytes, LIMITS } from './limits.ts';
import { readSheets, readTable, type RememberedMappings, TableError, withIndicator } from './read-tables.ts';
import type { Reading } from './reading.ts';
import { openTextTable } from './tables/text-table.ts';

/** What came of one file. A bad file is an outcome like any other, and stops no other file. */
export type FileOutcome = { file: string } & (
  { reading: Reading } | { problem: string; preview?: TablePreview }
);

export interface ReadRequest {
  options: ReadOptions;
  remembered?: RememberedMappings;
  onProgress: (share: number) => void;
}

/** Hidden files, and what operating systems and spreadsheets leave behind. */
const CLUTTER =
  /(^|[/\\])(\.(?!\.?[/\\])|~\$|__MACOSX[/\\]|(thumbs\.db|desktop\.ini)$|(readme|licen[cs]e)[^/\\]*$)/i;

/** File names in the order that people number them: 2 before 10. */
export function byName(a: string, b: string): number {
  const [first, second] = [a, b].map((name) =>
    name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0')),
  );
  return Number(first > second) - Number(first < second);
}

function listFolder(
  folder: string,
  found: Source[] = [],
  seen: Set<string> = new Set(),
  depth: number = 0,
): Source[] {
  const real = onDisk(folder, () => realpathSync(folder));
  if (seen.has(real)) return found;
  seen.add(real);
  if (depth > LIMITS.folderDepth)
    throw new InputError(`folders nest over ${LIMITS.folderDepth} deep.`, { file: folder });
  for (const name of onDisk(folder, () => readdirSync(folder))) {
    if (CLUTTER.test(name) || name === '__MACOSX') continue;
    const path = join(folder, name);
    const stats = onDisk(path, () => statSync(path, { throwIfNoEntry: false }));
    if (stats?.isDirectory()) listFolder(path, found, seen, depth + 1);
    else if (stats?.isFile()) found.push(fileSource(path, stats.size));
    if (found.length > LIMITS.files)
      throw new InputError(`it holds over ${LIMITS.files} files.`, { file: folder });
  }
  return found;
}

async function attempt(file: string, read: () => Promise<FileOutcome[]>): Promise<FileOutcome[]> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [
      { file, problem: error.message, preview: error instanceof TableError ? error.preview : undefined },
    ];
  }
}

/** Formats with fixed columns take the choice of indicator, and NASA's the name, once they are read. */
function outcomeOf(file: string, reading: Reading, { valueColumn, name }: ReadOptions): FileOutcome {
  let { units } = reading;
  if (valueColumn && reading.format !== 'table')
    units = units.map((unit) => withIndicator(unit, valueColumn, file));
  if (name && units.length === 1) units = [{ ...units[0], name }];
  const unused =
    name && units.length > 1
      ? [`The file names its ${units.length} units itself, so the name given was not used.`]
      : [];
  return { file, reading: { ...reading, units, warnings: [...reading.warnings, ...unused] } };
}

async function readFile(source: Source, request: ReadRequest, depth: number): Promise<FileOutcome[]> {
  const { file } = source;
  const { options, remembered, onProgress } = request;
  if (source.size > LIMITS.fileBytes)
    throw new InputError(`it is over ${formatBytes(LIMITS.fileBytes)}.`, { file });
  const start = await firstBytes(source, 4096);
  const magic = start.toString('latin1', 0, 10);
  const isZip = magic.startsWith('PK\x03\x04') || magic.startsWith('PK\x05\x06');
  if (isZip || magic.startsWith('\x1f\x8b')) {
    if (depth >= LIMITS.archiveDepth)
      throw new InputError(`archives nest over ${LIMITS.archiveDepth} deep.`, { file });
    const { gunzipped, zipMembers } = await import('./bytes/zip.ts');
    if (!isZip) return readFile(gunzipped(source), request, depth + 1);
    const members = zipMembers(await seekable(source));
    refuseContainer(
      file,
      members.map(({ name }) => name),
    );
    if (!members.some(({ name }) => name === 'xl/workbook.xml')) {
      return readAll(
        file,
        members.filter(({ name }) => !CLUTTER.test(name)),
        request,
        depth + 1,
      );
    }
    const { openWorkbook } = await import('./tables/workbook.ts');
    const watched = members.map((member) =>
      member.size > source.size ? { ...member, ...withProgress(member, onProgress) } : member,
    );
    const readings = await readSheets(file, await openWorkbook(file, watched, options), options, remembered);
    return readings.map((reading) => outcomeOf(file, reading, options));
  }
  if (magic === 'MATLAB 5.0') {
    const { readNasaMat } = await import('./formats/nasa-mat.ts');
    return [outcomeOf(file, await readNasaMat(source), options)];
  }
  refuseBinary(file, start);
  const table = await openTextTable(withProgress(source, onProgress), options);
  return [outcomeOf(file, await readTable(table, options, remembered), options)];
}

/** NASA's CSV form is one data set: metadata.csv, and the numbered raw files in or below its folder. */
async function readNasaSets(
  sources: Set<Source>,
  { options, onProgress }: ReadRequest,
): Promise<FileOutcome[]> {
  const outcomes: FileOutcome[] = [];
  for (const metadata of [...sources].filter(({ file }) => /[/\\]metadata\.csv$/i.test(file))) {
    const folder = metadata.file.slice(0, -'metadata.csv'.length);
    const raw = new Map<string, Source>();
    for (const source of sources) {
      const name =
        source.file.startsWith(folder) &&
        /^(?:data[/\\])?(\d+\.csv)$/i.exec(source.file.slice(folder.length));
      if (name) raw.set(name[1], source);
    }
    if (raw.size === 0) continue;
    const { readNasaFolder } = await import('./formats/nasa-folder.ts');
    const found = await attempt(metadata.file, async () => {
      const reading = await readNasaFolder(metadata, raw, options, onProgress);
      return reading ? [outcomeOf(metadata.file, reading, options)] : [];
    });
    if (found.length > 0) for (const source of [metadata, ...raw.values()]) sources.delete(source);
    outcomes.push(...found);
  }
  return outcomes;
}

async function readAll(
  holder: string,
  listed: Source[],
  request: ReadRequest,
  depth: number,
): Promise<FileOutcome[]> {
  if (listed.length === 0) throw new InputError('there are no files in it.', { file: holder });
  const sources = new Set(listed.sort((a, b) => byName(a.file, b.file)));
  const outcomes = await readNasaSets(sources, request);
  const total = [...sources].reduce((bytes, { size }) => bytes + size, 1);
  let done = 0;
  for (const source of sources) {
    const onProgress = (share: number): void => request.onProgress((done + share * source.size) / total);
    outcomes.push(...(await attempt(source.file, () => readFile(source, { ...request, onProgress }, depth))));
    done += source.size;
  }
  return outcomes;
}

/** Reads a file, or every file of a folder or an archive, each recognised by its content. */
export function readFiles(path: string, request: ReadRequest): Promise<FileOutcome[]> {
  return attempt(path, async () => {
    const stats = statOf(path);
    if (stats.isDirectory()) return readAll(path, listFolder(path), request, 0);
    if (!stats.isFile())
      throw new InputError('this is neither a file nor a folder. Save the data as a file first.', {
        file: path,
      });
    return readFile(fileSource(path, stats.size), request, 0);
  });
}
