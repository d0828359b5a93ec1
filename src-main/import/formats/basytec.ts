import { inUnit, matchColumns, type Names } from '../cycles/series-columns.ts';
import { findHeader } from '../tables/header.ts';
import { cyclerFormat } from './cycler.ts';

const NAMES: Names = {
  time: /^time$/,
  clock: /^datetime$/,
  cycle: /^cyccount$/,
  step: /^line$/,
  state: /^command$/,
  current: /^i$/,
  voltage: /^u$/,
  netCapacity: /^ah$/,
  sharedCapacity: /^ahstep$/,
  netEnergy: /^wh$/,
  sharedEnergy: /^whstep$/,
  cellTemperature: /^t1$/,
  resistance: [/^rdc$/, /^rac$/],
};

export const basytec = cyclerFormat('basytec', (table) => {
  const header = findHeader(table, /^time$/, /^u$/, /^i$/, /^(command|line|cyccount|dataset)$/);
  if (!header) return undefined;
  const columns = matchColumns(header, NAMES);
  if (!columns.time?.unit) columns.time = inUnit(columns.time, 'h');
  return { header, columns, dateOrder: 'day-first' };
});
