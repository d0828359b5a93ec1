import { BarChart, CustomChart, LineChart, ScatterChart } from 'echarts/charts';
import { GridComponent, LegendComponent, MarkLineComponent } from 'echarts/components';
import { init, setPlatformAPI, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import drawSvg from 'svg-to-pdfkit';
import type { Chart, Layer } from '#shared/charts/chart.ts';
import { chartOptions } from '#shared/charts/options.ts';
import { LIGHT } from '#shared/charts/palette.ts';
import type { Sheet } from './sheet.ts';
import type { Box } from './table.ts';

use([
  BarChart,
  CustomChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  SVGRenderer,
]);

/** Points per pixel: the screen's 12-pixel labels come out at 7 points. */
const SCALE = 7 / 12;
const LEGEND = { symbol: 23, gap: 8, line: 18 };
const MOST_POINTS = 100;
const BUCKETS = 140;

/** Markers that would merge on paper become a line through each stretch's extremes, which is far smaller. */
function forPaper(layer: Layer): Layer {
  if (layer.kind !== 'points' || layer.x.length <= MOST_POINTS) return layer;
  const { x, y } = layer;
  const size = Math.ceil(x.length / BUCKETS);
  const rows = Array.from({ length: Math.ceil(x.length / size) }, (_, bucket) => {
    let [low, high] = [bucket * size, bucket * size];
    for (let row = low; row < Math.min(x.length, (bucket + 1) * size); row++) {
      if ((y[row] ?? Infinity) < (y[low] ?? Infinity)) low = row;
      if ((y[row] ?? -Infinity) > (y[high] ?? -Infinity)) high = row;
    }
    return low === high ? [low] : [Math.min(low, high), Math.max(low, high)];
  }).flat();
  const kept = { x: rows.map((row) => x[row]), y: rows.map((row) => y[row]) };
  const isTrace = layer.marker === undefined && !layer.notes;
  return isTrace ? { ...layer, ...kept, kind: 'line', width: 1.5 } : { ...layer, ...kept };
}

/** In a small chart, the label of a level line would run into the curves. */
function withRulesInLegend({ layers, rules = [], ...chart }: Chart): Chart {
  const keys = rules
    .filter(({ axis }) => axis === 'y')
    .map(({ label, colour }): Layer => ({ kind: 'line', name: label, colour, dashed: true, x: [], y: [] }));
  const bare = rules.map((rule) => (rule.axis === 'y' ? { ...rule, label: '' } : rule));
  return { ...chart, layers: [...layers, ...keys], rules: bare };
}

function legendLines(type: Sheet['type'], { layers }: Chart, width: number): number {
  let [lines, used] = [1, 0];
  for (const name of new Set(layers.filter(({ inLegend }) => inLegend !== false).map(({ name }) => name))) {
    const entry = LEGEND.symbol + type.width(name, { size: 12 }) + LEGEND.gap;
    if (used + entry > width) [lines, used] = [lines + 1, 0];
    used += entry;
  }
  return lines;
}

function toSvg({ type }: Sheet, chart: Chart, width: number, height: number): string {
  setPlatformAPI({
    measureText: (text, font) => ({
      width: type.width(text, { size: Number(/([\d.]+)px/.exec(font ?? '')?.[1] ?? 12) }),
    }),
  });
  const canvas = init(null, null, { renderer: 'svg', ssr: true, width, height });
  try {
    const printed = withRulesInLegend({ ...chart, layers: chart.layers.map(forPaper) });
    const options = chartOptions(printed, LIGHT, { fontFamily: 'regular' });
    const grid = options.grid as { top: number };
    // Paper cannot scroll a legend, so it wraps.
    canvas.setOption({
      ...options,
      legend: { ...options.legend, type: 'plain', itemGap: LEGEND.gap },
      grid: { ...grid, top: grid.top + LEGEND.line * (legendLines(type, printed, width) - 1) },
    });
    return canvas.renderToSVGString();
  } finally {
    canvas.dispose();
  }
}

/** The SVG reader paints #rrggbbaa black, and sets a text in one font, though an axis may be named in any script. */
function forPdf({ type }: Sheet, svg: string): string {
  const spans = (text: string): string[] =>
    type.runs(text).map((run) => `<tspan font-family="${run.font}">${run.text}</tspan>`);
  return svg
    .replace(/ (fill|stroke)="#([\da-f]{8})"/gi, (_, paint: string, hex: string) => {
      const [red, green, blue, alpha] = Buffer.from(hex, 'hex');
      return ` ${paint}="rgba(${red},${green},${blue},${(alpha / 255).toFixed(3)})"`;
    })
    .replace(/>([^<]*[^\0-~][^<]*)<\/text>/g, (_, text: string) => `>${spans(text).join('')}</text>`);
}

/** Draws the chart that the screen shows, as vectors. */
export function drawChart(sheet: Sheet, chart: Chart, { x, y, width, height }: Box): void {
  const [across, down] = [Math.round(width / SCALE), Math.round(height / SCALE)];
  const svg = forPdf(sheet, toSvg(sheet, chart, across, down));
  sheet.doc.save().translate(x, y).scale(SCALE);
  drawSvg(sheet.doc, svg, 0, 0, {
    width: across,
    height: down,
    assumePt: true,
    // The library would leave the chart out and carry on.
    warningCallback: (warning) => {
      if (warning.startsWith('parseXml'))
        throw new Error(`The chart "${chart.title}" could not be drawn: ${warning}`);
    },
    fontCallback: (family) => (family === 'fallback' ? family : 'regular'),
  });
  sheet.doc.restore();
}
