import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import type { ReportData, UnitCharts } from '../report-data.ts';
import { drawAlarms } from './alarms.ts';
import { drawFleetSummary } from './fleet-summary.ts';
import { drawForecasts } from './forecasts.ts';
import { drawMargins, drawTitle } from './frame.ts';
import { drawRecord } from './record.ts';
import { drawOrders, drawReplay, drawSchedule, drawSpares } from './schedule.ts';
import { Sheet } from './sheet.ts';
import { drawUnitSummary } from './unit-summary.ts';

export interface Artwork {
  charts: UnitCharts[];
  logo: Uint8Array | null;
  fontFolder: string;
}

export function reportPdf(
  report: ReportData,
  { charts, logo, fontFolder }: Artwork,
  progress: (share: number) => void = () => undefined,
): Promise<Buffer> {
  const { plan, replay } = report;
  const doc = new PDFDocument({
    size: report.paper.toUpperCase(),
    margin: 0,
    bufferPages: true,
    displayTitle: true,
    lang: 'en',
    info: {
      Title: report.title,
      Author: report.author,
      Creator: `Cellspan ${report.version}`,
      CreationDate: new Date(report.madeAt),
    },
  });
  const sheet = new Sheet(doc, fontFolder);
  drawTitle(sheet, report, logo);
  if (report.scope === 'unit') {
    drawUnitSummary(sheet, report, charts[0]);
  } else {
    drawFleetSummary(sheet, report);
    if (plan.units.length > 0) {
      sheet.newPage();
      drawSchedule(sheet, plan);
    }
    drawSpares(sheet, plan);
  }
  drawOrders(sheet, report.orders);
  drawAlarms(sheet, report.alarms);
  if (report.scope === 'fleet') drawForecasts(sheet, report, charts, progress);
  if (replay) drawReplay(sheet, replay, plan.settings.currency);
  drawRecord(sheet, report);
  drawMargins(sheet, report);
  doc.end();
  return buffer(doc);
}
