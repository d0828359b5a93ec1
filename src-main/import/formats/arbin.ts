import { matchColumns, type Names } from '../cycles/series-columns.ts';
import { findHeader } from '../tables/header.ts';
import { cyclerFormat } from './cycler.ts';

export const ARBIN_NAMES: Names = {
  time: /^testtime$/,
  stepTime: /^steptime$/,
  clock: /^datetime$/,
  cycle: /^cycleindex$/,
  step: /^stepindex$/,
  current: /^current$/,
  voltage: /^voltage$/,
  charge: /^chargecapacity$/,
  discharge: /^dischargecapacity$/,
  chargeEnergy: /^chargeenergy$/,
  dischargeEnergy: /^dischargeenergy$/,
  cellTemperature: /^(aux)?temperature/,
  resistance: /^internalresistance$/,
};

export const arbin = cyclerFormat('arbin', (table) => {
  const header = findHeader(table, /^cycleindex$/, /^chargecapacity$/, /^dischargecapacity$/);
  return header && { header, columns: matchColumns(header, ARBIN_NAMES), dateOrder: 'month-first' };
});
