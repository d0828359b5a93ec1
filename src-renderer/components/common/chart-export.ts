import { type Chart, chartRows } from '#shared/charts/chart.ts';
import { toCsv } from '#shared/csv.ts';
import { download, downloadBlob } from '../../api/download.ts';
import { type Canvas, init } from './chart-engine.ts';

/** Pictures show the chart as it is zoomed; the CSV has all its data. */
export const EXPORTS: Record<string, (chart: Chart, canvas: Canvas) => void> = {
  PNG: ({ title }, canvas) => download(canvas.getDataURL({ pixelRatio: 2 }), `${title}.png`),

  SVG: ({ title }, canvas) => {
    const copy = init(null, null, {
      renderer: 'svg',
      ssr: true,
      width: canvas.getWidth(),
      height: canvas.getHeight(),
    });
    copy.setOption({ ...canvas.getOption(), toolbox: undefined });
    downloadBlob(new Blob([copy.renderToSVGString()], { type: 'image/svg+xml' }), `${title}.svg`);
    copy.dispose();
  },

  CSV: (chart) =>
    downloadBlob(new Blob([toCsv(chartRows(chart))], { type: 'text/csv' }), `${chart.title}.csv`),
};
