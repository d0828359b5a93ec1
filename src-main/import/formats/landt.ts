import { matchColumns } from '../cycles/series-columns.ts';
import { findHeader } from '../tables/header.ts';
import { ARBIN_NAMES } from './arbin.ts';
import { cyclerFormat } from './cycler.ts';

export const landt = cyclerFormat('landt', (table) => {
  const header = findHeader(table, /^cycleindex$/, /^datetimeisostring$/);
  if (!header) return undefined;
  // The "iso" date is month-first. The step's name keeps the direction when a tiny current rounds to zero.
  const columns = matchColumns(header, { ...ARBIN_NAMES, clock: /^datetimeisostring$/, state: /^stepname$/ });
  return { header, columns, dateOrder: 'month-first' };
});
