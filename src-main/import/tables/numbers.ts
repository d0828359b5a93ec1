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

export function isAmbiguous(text: string, mark: DecimalMark): boolean {
  return mark === 'unknown' && text.includes(',') && ONE_GROUP.test(text);
}

/** NaN where the value is missing; undefined for text. */
export function parseNumber(written: string, mark: DecimalMark = 'point'): number | undefined {
  if (isMissing(written)) return NaN;
  if (written.length > 400) return undefined;
  const text = inAscii(written);
  const groupMark = mark === 'comma' ? '.' : mark === 'point' ? ',' : undefined;
  if (PLAIN.test(text) && !(groupMark && text.includes(groupMark) && ONE_GROUP.test(text))) {
    const value = Number(text.replace(',', '.'));
    return Number.isFinite(value) ? value : NaN;
  }
  const grouped = GROUPED.exec(text);
  return grouped ? Number(text.replaceAll(grouped[1], '').replace(',', '.')) : undefined;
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

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const EXACT_MANTISSA = 9e14;
const [PLUS, MINUS, ZERO, LOWER_E] = Buffer.from('+-0e');

/**
 * The common case, straight from bytes; NaN for anything else. A mantissa under 2^53 scaled by a power of ten up
 * to 10^22 is correctly rounded (Clinger 1990). `rough` drops further digits where it would otherwise give up.
 */
export function scanNumber(bytes: Buffer, start: number, end: number, mark: number, rough: boolean): number {
  let at = start;
  const negative = bytes[at] === MINUS;
  if (negative) at++;
  let mantissa = 0;
  let exponent = 0;
  let digits = 0;
  let inFraction = false;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits++;
      if (mantissa < EXACT_MANTISSA) {
        mantissa = mantissa * 10 + digit;
        if (inFraction) exponent--;
      } else if (!rough || !inFraction) return NaN;
    } else if (bytes[at] === mark && !inFraction) inFraction = true;
    else break;
  }
  if (digits === 0) return NaN;
  if (at < end) exponent += scanExponent(bytes, at, end);
  if (!(Math.abs(exponent) <= 22)) return NaN;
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
