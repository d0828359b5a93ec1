// npm run accuracy -- [METHOD...] [--only FLEET,...] [--settings JSON]
//   [--bank-size N] [--every CYCLES] [--dirty] [--steadiness]
import { parseArgs } from 'node:util';
import { mean, median, quantile } from '#main/engine/math/statistics.ts';
import { forecaster } from '../support/forecasting.ts';
import { DATA, fleetNames, hasRealData, loadFleet } from '../support/real-data.ts';
import { dirtied, drawFailures, FIGURES, scoreFleet, thinned } from '../support/scoring.ts';

const { values, positionals } = parseArgs({
  options: {
    only: { type: 'string' },
    settings: { type: 'string', default: '{}' },
    'bank-size': { type: 'string' },
    every: { type: 'string' },
    dirty: { type: 'boolean' },
    steadiness: { type: 'boolean' },
  },
  allowPositionals: true,
});
if (!hasRealData) throw new Error(`The public fleets are not in ${DATA}. Point CELLSPAN_DATA at them.`);

const settings = JSON.parse(values.settings);
const printRow = (...cells) => console.log(cells.map((cell) => String(cell).padStart(11)).join(''));

/** Small banks differ much from draw to draw, so they get more folds. Null if the fleet cannot spare that many. */
function bankOptions(fleet) {
  if (values['bank-size'] === undefined) return {};
  const size = Number(values['bank-size']);
  const folds = size <= 10 ? 12 : 6;
  if (size > fleet.lives.size - Math.ceil(fleet.lives.size / folds)) return null;
  return { folds, chooseBank: drawFailures(fleet, size), openEnded: size === 0 };
}

function accuracy(fleet, method) {
  const options = bankOptions(fleet);
  return options && scoreFleet(fleet, method, { ...options, settings });
}

/** How far the median life moves with one more measurement, in % of the life, for up to four held-out units. */
function steadiness({ records, threshold, lives }, method) {
  const failed = records.filter(({ name }) => lives.has(name));
  const tested = failed.filter((_, i) => i % Math.max(4, Math.ceil(failed.length / 4)) === 0);
  const forecast = forecaster({
    method,
    threshold,
    settings,
    bank: records.filter((each) => !tested.includes(each)),
  });
  const steps = tested.flatMap((record) =>
    [0.2, 0.4, 0.6, 0.8].flatMap((cut) => {
      const life = lives.get(record.name);
      const times = [...record.time].filter((time) => time >= cut * life).slice(0, 11);
      const medians = times.map((at) => forecast(record, { at }).eol.p50 ?? 2 * life);
      return medians.slice(1).map((next, i) => (100 * Math.abs(next - medians[i])) / life);
    }),
  );
  return { median: median(steps), p95: quantile(steps, 0.95), largest: Math.max(...steps) };
}

const [measure, columns] = values.steadiness
  ? [steadiness, ['median', 'p95', 'largest']]
  : [accuracy, [...FIGURES, 'none']];
const fleets = (await Promise.all((values.only?.split(',') ?? fleetNames()).map(loadFleet)))
  .map((fleet) => (values.every ? thinned(fleet, Number(values.every)) : fleet))
  .map((fleet) => (values.dirty ? dirtied(fleet) : fleet));
for (const method of positionals.length ? positionals : ['auto']) {
  printRow(method, ...columns, 'CPU s');
  const scores = fleets.flatMap((fleet) => {
    const before = process.cpuUsage();
    const score = measure(fleet, method);
    if (!score) return [];
    const seconds = process.cpuUsage(before).user / 1e6;
    printRow(fleet.name, ...columns.map((key) => Number(score[key].toFixed(2))), seconds.toFixed(1));
    return [score];
  });
  printRow('mean', ...columns.map((key) => mean(scores.map((score) => score[key])).toFixed(2)));
}
