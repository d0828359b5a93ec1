const NUMBER = /^[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?$/i;
const PERHAPS_THOUSANDS = /^[-+]?[1-9]\d{0,2},\d{3}$/;

/** A number as a person types it, with a decimal point or comma. "1,400" could be either of two. */
export function readTypedNumber(text: string): number | 'ambiguous' | 'no number' {
  const typed = text.trim();
  if (PERHAPS_THOUSANDS.test(typed)) return 'ambiguous';
  const value = Number(typed.replace(',', '.'));
  return NUMBER.test(typed) && Number.isFinite(value) ? value : 'no number';
}
