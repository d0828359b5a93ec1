import type { Chart } from '#shared/charts/chart.ts';
import { drawChart } from './chart.ts';
import { MARGIN, type Sheet, STYLES } from './sheet.ts';
import { lineHeight, type TextStyle } from './typesetter.ts';

export interface Figure {
  title: string;
  caption: string;
  chart: Chart;
}

const GAP = 14;
const TITLE: TextStyle = { size: 8.5, bold: true };

/** Titled charts side by side, in `columns` equal places. `height` is the charts' own. */
export function drawFigures(
  sheet: Sheet,
  figures: readonly Figure[],
  height: number,
  columns: number = figures.length,
): void {
  const { type } = sheet;
  const width = (sheet.width - GAP * (columns - 1)) / columns;
  const heads = figures.map(({ title, caption }) => [
    ...type.wrap(title, width, TITLE).map((text) => ({ text, style: TITLE })),
    ...type.wrap(caption, width, STYLES.aside).map((text) => ({ text, style: STYLES.aside })),
  ]);
  const headHeight = Math.max(
    ...heads.map((lines) => lines.reduce((sum, { style }) => sum + lineHeight(style), 2)),
  );
  sheet.need(headHeight + height);
  figures.forEach(({ chart }, i) => {
    const x = MARGIN + i * (width + GAP);
    let { y } = sheet;
    for (const { text, style } of heads[i]) {
      type.draw(text, x, y, style);
      y += lineHeight(style);
    }
    drawChart(sheet, chart, { x, y: sheet.y + headHeight, width, height });
  });
  sheet.y += headHeight + height + 8;
}
