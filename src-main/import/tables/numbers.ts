import { InputError, type Place } from '#shared/errors.ts';

/** `either`: the file uses both marks for decimals. `unknown`: nothing in it tells what "1,234" means. */
export type DecimalMark = 'point' | 'comma' | 'either' | 'unknown';

const MISSING =
  /^(|[-+]?(nan|inf|infinity)|n\/?a|n\.a\.|null|none|nil|\[\s*\]|[-–—?]+|#(n\/a|nv|div\/0!|value!|num!|ref!))$/i;
const PLAIN = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;
const ONE_GROUP = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[-+]?[1-9]\d{0,2}(?:,\d\d)*([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?$/;

export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** Typographic minus signs, spaces and apostrophes, full-width digits, and a spreadsheet's ="1.5". */
function inAscii(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/^'|^="|"$/g, '')
    .replace(/[−–]/g, '-')
    .replace(/’/g, "'");
}

export function looksNumeric(text: string): boolean {
  if (PLAIN.test(text)) return true;
  const ascii = text.length < 40 ? inAscii(text) : '';
  return PLAIN.test(ascii) || GROUPED.test(ascii);
}

function isAmbiguous(text: string, mark: DecimalMark): boolean {
  return mark === 'unknown' && text.includes(',') && ONE_GROUP.test(text);
}

/** Whether "1,234" is written with the mark that is not the file's decimal one. */
export function isOneThousandsGroup(text: string, mark: DecimalMark): boolean {
  const groupMark = mark === 'comma' ? '.' : mark === 'point' ? ',' : undefined;
  return groupMark !== undefined && text.includes(groupMark) && ONE_GROUP.test(text);
}

/** NaN where the value is missing; undefined for text. */
export function parseNumber(written: string, mark: DecimalMark = 'point'): number | undefined {
  if (isMissing(written)) return NaN;
  if (written.length > 400) return undefined;
  // Numbers at full precision are too long for `scanNumber`, and fill whole files.
  const text = PLAIN.test(written) ? written : inAscii(written);
  if (PLAIN.test(text) && !isOneThousandsGroup(text, mark)) {
    const value = Number(text.replace(',', '.'));
    return Number.isFinite(value) ? value : NaN;
  }
  const grouped = GROUPED.exec(text);
  return grouped ? Number(text.replaceAll(grouped[1], '').replace(',', '.')) : undefined;
}

/** As `parseNumber`, but refuses to guess what "1,234" means. */
export function parseCell(text: string, mark: DecimalMark, place: Place): number | undefined {
  // Times and dates, which fill whole columns, leave at once.
  if (text.includes(':')) return undefined;
  if (!isAmbiguous(text, mark)) return parseNumber(text, mark);
  const readings = `${text.replace(',', '.')} or ${text.replace(',', '')}`;
  throw new InputError(
    `"${text}" could mean ${readings}. State the decimal mark (--decimal comma or point).`,
    place,
  );
}

/** The decimal mark that a number can only have been written with. */
function provenMark(text: string): string | undefined {
  if (ONE_GROUP.test(text)) return undefined;
  if (PLAIN.test(text)) return /[.,]/.exec(text)?.[0];
  const [, group, decimal] = GROUPED.exec(inAscii(text)) ?? [];
  return decimal ?? { '.': ',', ',': '.' }[group];
}

/** Judged by the cells that leave no doubt; failing those, by the habit that goes with the separator. */
export function detectDecimalMark(rows: string[][], delimiter: string): DecimalMark {
  let points = 0;
  let commas = 0;
  for (const cells of rows) {
    for (const cell of cells) {
      const mark = cell.length < 40 && /\d[.,]\d/.test(cell) ? provenMark(cell) : undefined;
      if (mark === '.') points++;
      else if (mark === ',') commas++;
    }
  }
  if (points > 20 * commas) return 'point';
  if (commas > 20 * points) return 'comma';
  if (points > 0) return 'either';
  const hasCommas = rows.some((cells) => cells.some((cell) => isAmbiguous(cell, 'unknown')));
  return delimiter === ';' && hasCommas ? 'comma' : 'unknown';
}

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const EXACT_MANTISSA = 9e14;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const LOWER_E = 0x65;

/**
 * The common case, straight from bytes; NaN for anything else. A mantissa under 2^53 scaled by a power of ten up
 * to 10^22 is correctly rounded (Clinger 1990). `rough` drops further digits where it would otherwise give up.
 */
export function scanNumber(bytes: Buffer, start: number, end: number, mark: number, rough: boolean): number {
  let at = start;
  const negative = bytes[at] === MINUS;
  if (negative) at++;
  const first = at;
  let mantissa = 0;
  let exponent = 0;
  let digit: number;
  while (at < end && (digit = bytes[at] - ZERO) >>> 0 < 10) {
    mantissa = mantissa * 10 + digit;
    at++;
  }
  if (at === first || mantissa > EXACT_MANTISSA) return NaN;
  if (at < end && bytes[at] === mark) {
    const point = ++at;
    // In one 32-bit integer, the first nine decimals add up faster.
    let decimals = 0;
    for (const stop = Math.min(end, at + 9); at < stop && (digit = bytes[at] - ZERO) >>> 0 < 10; at++) {
      decimals = (decimals * 10 + digit) | 0;
    }
    mantissa = mantissa * POWERS_OF_TEN[at - point] + decimals;
    if (mantissa > 10 * EXACT_MANTISSA && !rough) return NaN;
    while (at < end && mantissa < EXACT_MANTISSA && (digit = bytes[at] - ZERO) >>> 0 < 10) {
      mantissa = mantissa * 10 + digit;
      at++;
    }
    exponent = point - at;
    while (rough && at < end && (bytes[at] - ZERO) >>> 0 < 10) at++;
  }
  if (at < end) exponent += scanExponent(bytes, at, end);
  if (!(Math.abs(exponent) <= 22))
    return rough ? (negative ? -mantissa : mantissa) * 10 ** Math.min(exponent, 200) : NaN;
  const value = exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
  return negative ? -value : value;
}

function scanExponent(bytes: Buffer, start: number, end: number): number {
  if ((bytes[start] | 0x20) !== LOWER_E) return NaN;
  const sign = bytes[start + 1];
  let at = start + (sign === MINUS || sign === PLUS ? 2 : 1);
  let exponent = at < end ? 0 : NaN;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    exponent = digit >= 0 && digit <= 9 ? exponent * 10 + digit : NaN;
  }
  return sign === MINUS ? -exponent : exponent;
}
