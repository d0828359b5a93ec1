import { InputError } from '#shared/errors.ts';
import { type DecimalMark, isOneThousandsGroup, parseCell } from './numbers.ts';

/** Neighbouring numbers within this share of each other measure the same thing. */
const ALIKE = 0.1;

/**
 * Catches a column that changes its decimal mark, as when rows were typed or pasted in on another computer. Among
 * decimal points "1,856" reads as 1856, which is refused if the number above or below it is 1.857.
 */
export class MarkWatch {
  private readonly file: string;
  private readonly mark: DecimalMark;
  private readonly lastValues: number[] = [];
  /** The last number's text, where its mark was taken to group thousands. */
  private readonly lastGrouped: (string | undefined)[] = [];

  constructor(file: string, mark: DecimalMark) {
    this.file = file;
    this.mark = mark;
  }

  /** As `parseCell`. */
  parse(text: string, column: number, line: number): number | undefined {
    const value = parseCell(text, this.mark, { file: this.file, line });
    if (value === undefined || Number.isNaN(value)) return value;
    return this.pass(value, column, line, isOneThousandsGroup(text, this.mark) ? text : undefined);
  }

  /** For a number that has been read already. */
  pass(value: number, column: number, line: number, grouped?: string): number {
    const before = this.lastValues[column];
    const groupedBefore = this.lastGrouped[column];
    this.lastValues[column] = value;
    if (grouped === groupedBefore) return value;
    this.lastGrouped[column] = grouped;
    const [large, small] = grouped ? [value, before] : [before, value];
    const isSlip = !Number.isInteger(small) && Math.abs(large / 1000 / small - 1) < ALIKE;
    if (!isSlip) return value;
    throw new InputError(
      `column ${column + 1} changes its decimal mark: "${grouped ?? groupedBefore}" would be ${large}, next to ${small}. Use one mark throughout.`,
      { file: this.file, line },
    );
  }
}
