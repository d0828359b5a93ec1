import { type CsvCell, toCsv } from '#shared/csv.ts';
import type { ReportTable } from '#shared/domain/report.ts';
import type { ReportData } from './report-data.ts';
import { type Cell, TABLES } from './tables.ts';

function toField({ value }: Cell): CsvCell {
  if (typeof value === 'boolean') return String(value);
  return typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(10)) : value;
}

export function reportCsv(report: ReportData, table: ReportTable): string {
  const { header, rows } = TABLES[table](report);
  return toCsv([header, ...rows.map((row) => row.map(toField))]);
}
