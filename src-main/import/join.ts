import { FLAG } from '#shared/domain/flags.ts';
import type { Channels, UnitRecord } from '#shared/domain/record.ts';
import { InputError } from '#shared/errors.ts';
import { countOf, formatMoment } from '#shared/format.ts';

/** What one file says of one unit. */
export interface Piece {
  file: string;
  record: UnitRecord;
  /** See `Content.ownCount`. */
  ownCount?: boolean;
}

/** A measurement, by the piece that gave it and its row there. */
export interface Origin {
  piece: number;
  row: number;
}

export interface Joined {
  record: UnitRecord;
  origins: Origin[];
  warnings: string[];
}

interface Entry extends Origin {
  time: number;
  flags: number;
  /** Other files' copies of this measurement, which may know channels that the first does not. */
  copies: Origin[];
}

/** Exports of one test agree to their printed digits. */
const SAME_VALUE = 1e-3;
const INCOMPLETE = FLAG.partial | FLAG.missing;
const SECONDS = { hours: 3600, days: 86_400, weeks: 604_800 };

function datesOf({ record }: Piece): Float64Array {
  return record.channels.timestamp_s?.filter(Number.isFinite) ?? new Float64Array();
}

function agree(a: number, b: number): boolean {
  return Object.is(a, b) || Math.abs(a - b) <= SAME_VALUE * Math.abs(a);
}

class Joiner {
  readonly warnings: string[] = [];
  /** A list for each time, as a table may repeat one. */
  private readonly byTime = new Map<number, Entry[]>();
  private readonly byDate = new Map<number, Entry>();
  private readonly pieces: Piece[];
  private lastTime = -Infinity;
  private lastDate = -Infinity;
  private offset = 0;

  constructor(pieces: Piece[]) {
    this.pieces = pieces;
  }

  add(index: number): void {
    const { record, file, ownCount } = this.pieces[index];
    const offset = (this.offset = this.byTime.size > 0 ? this.offsetOf(this.pieces[index]) : 0);
    const isLonger = record.time[record.time.length - 1] + offset > this.lastTime;
    const differing: number[] = [];
    let repeat = 0;
    record.time.forEach((own, row) => {
      const time = offset ? Number((own + offset).toPrecision(14)) : own;
      repeat = own === record.time[row - 1] ? repeat + 1 : 0;
      const entries = this.byTime.get(time) ?? [];
      const entry: Entry = { piece: index, row, time, flags: record.flags[row], copies: [] };
      const old = entries.at(repeat);
      // The last cycle of an export may have been under way, whether or not that showed.
      const wasOpen = old && (old.flags & INCOMPLETE || (ownCount && isLonger && time === this.lastTime));
      if (!old) entries.push(entry);
      else if (wasOpen && !Number.isNaN(record.value[row]) && !(record.value[row] <= this.valueOf(old)))
        entries[repeat] = entry;
      else if (agree(this.valueOf(old), record.value[row])) {
        old.copies.push(entry);
        // A longer export has more cycles to judge each one by.
        if (ownCount && isLonger) old.flags = entry.flags;
      } else if (!((entry.flags | old.flags) & INCOMPLETE) && row < record.time.length - (ownCount ? 1 : 0))
        differing.push(time);
      this.byTime.set(time, entries);
      const date = record.channels.timestamp_s?.[row] ?? NaN;
      if (Number.isFinite(date)) this.byDate.set(Math.round(date), entries[repeat]);
    });
    this.lastTime = Math.max(this.lastTime, record.time[record.time.length - 1] + offset);
    this.lastDate = Math.max(this.lastDate, datesOf(this.pieces[index]).at(-1) ?? -Infinity);
    if (differing.length > 0) {
      const where = `${countOf(differing.length, 'measurement')}, from ${formatMoment(differing[0], record.timeUnit)}`;
      this.warnings.push(
        `${record.name}: ${file} differs from an earlier file in ${where}. The earlier values were kept.`,
      );
    }
  }

  private valueOf({ piece, row }: Origin): number {
    return this.pieces[piece].record.value[row];
  }

  /** How many measurements would land on earlier ones, and how many of those are the same. */
  private overlap({ time, value }: UnitRecord, offset: number): { shared: number; same: number } {
    let [shared, same] = [0, 0];
    time.forEach((own, row) => {
      const entries = this.byTime.get(own + offset)?.filter((entry) => !Number.isNaN(this.valueOf(entry)));
      if (!entries?.length || Number.isNaN(value[row])) return;
      shared++;
      if (entries.some((entry) => agree(this.valueOf(entry), value[row]))) same++;
    });
    return { shared, same };
  }

  /** What to add to a piece's times: nothing where it repeats or carries on the count, else it is a new run. */
  private offsetOf(piece: Piece): number {
    const { record, ownCount } = piece;
    const { time, timeUnit, name } = record;
    const dates = datesOf(piece);
    const isDated = dates.length > 0 && this.byDate.size > 0;
    const isLater = isDated && dates[0] > this.lastDate;
    if (isDated && !isLater) {
      const twinOf = (row: number): Entry | undefined =>
        this.byDate.get(Math.round(record.channels.timestamp_s?.[row] ?? NaN));
      const row = time.findIndex((_, i) =>
        agree(record.value[i], twinOf(i) ? this.valueOf(twinOf(i) as Entry) : -1),
      );
      if (row >= 0) return (twinOf(row)?.time ?? NaN) - time[row];
    }
    for (const offset of new Set([this.offset, 0])) {
      const { shared, same } = this.overlap(record, offset);
      // One cycle may be split between two files.
      const goesOn =
        time[0] + offset > this.lastTime || (ownCount && time[0] > 1 && time[0] + offset === this.lastTime);
      if (goesOn || (!isLater && (shared === 0 || 2 * same >= shared))) return offset;
    }
    if (isLater && timeUnit !== 'cycles')
      return this.lastTime + (dates[0] - this.lastDate) / SECONDS[timeUnit] - time[0];
    if (isLater) return this.lastTime + 1 - time[0];
    if (ownCount && !isDated) {
      this.warnings.push(
        `${name}: ${piece.file} has no dates and counts its cycles afresh, so it was put after the files before it.`,
      );
      return this.lastTime + 1 - time[0];
    }
    if (ownCount && time.length === 1) return 0;
    const cause = `${name} already has other measurements for the same ${isDated ? 'dates' : timeUnit}, from ${this.pieces[0].file}.`;
    throw new InputError(
      `${cause} If this is another unit, give it another name (--name); if it is a correction, undo the earlier import.`,
      { file: piece.file },
    );
  }

  entries(): Entry[] {
    return [...this.byTime.values()].flat().sort((a, b) => a.time - b.time);
  }
}

/**
 * Joins the files of one unit in time order: by their dates if all have them, else as given. What several files
 * hold counts once, a cut-short cycle gives way to its completion, and a count that starts again is carried on.
 */
export function joinPieces(pieces: Piece[]): Joined {
  const [{ record: first }] = pieces;
  if (pieces.length === 1)
    return { record: first, origins: Array.from(first.time, (_, row) => ({ piece: 0, row })), warnings: [] };
  const odd = pieces.find(
    ({ record }) => record.indicator.key !== first.indicator.key || record.timeUnit !== first.timeUnit,
  );
  if (odd) {
    const [was, is] = [first, odd.record].map(
      ({ indicator, timeUnit }) => `${indicator.key} over ${timeUnit}`,
    );
    throw new InputError(
      `${first.name} holds ${was}, but this file has ${is}. Give it another name (--name).`,
      { file: odd.file },
    );
  }
  const starts = pieces.map((piece) => datesOf(piece).at(0) ?? NaN);
  const order = Array.from(pieces.keys());
  if (starts.every(Number.isFinite)) order.sort((a, b) => starts[a] - starts[b]);
  const joiner = new Joiner(pieces);
  for (const index of order) joiner.add(index);

  const entries = joiner.entries();
  const channels: Channels = {};
  for (const key of new Set(pieces.flatMap(({ record }) => Object.keys(record.channels)))) {
    const at = ({ piece, row }: Origin): number => pieces[piece].record.channels[key]?.[row] ?? NaN;
    channels[key] = Float64Array.from(
      entries,
      (entry) => [entry, ...entry.copies].map(at).find(Number.isFinite) ?? NaN,
    );
  }
  const efficiencyFlag = ({ piece, row }: Origin): number =>
    pieces[piece].record.flags[row] & FLAG.efficiency;
  const record = {
    ...first,
    time: Float64Array.from(entries, ({ time }) => time),
    value: Float64Array.from(entries, ({ piece, row }) => pieces[piece].record.value[row]),
    flags: Uint16Array.from(entries, ({ flags, copies }) =>
      copies.reduce((all, copy) => all | efficiencyFlag(copy), flags),
    ),
    channels,
  };
  return { record, origins: entries.map(({ piece, row }) => ({ piece, row })), warnings: joiner.warnings };
}
