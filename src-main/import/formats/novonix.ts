import { matchColumns, type Names } from '../cycles/series-columns.ts';
import { findHeader } from '../tables/header.ts';
import { cyclerFormat } from './cycler.ts';

const NAMES: Names = {
  time: /^runtime$/,
  stepTime: /^steptime$/,
  clock: /^dateandtime$/,
  cycle: /^cyclenumber$/,
  step: /^stepnumber$/,
  current: /^current$/,
  voltage: /^potential$/,
  netCapacity: /^capacity$/,
  netEnergy: /^energy$/,
  cellTemperature: /^temperature$/,
};

export const novonix = cyclerFormat('novonix', (table) => {
  const header = findHeader(table, /^runtime$/, /^potential$/, /^cyclenumber$/);
  return header && { header, columns: matchColumns(header, NAMES), dateOrder: 'month-first' };
});
