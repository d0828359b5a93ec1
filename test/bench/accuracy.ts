// npm run accuracy -- [METHOD...] [--only FLEET,...]
import { parseArgs } from 'node:util';
import { mean } from '#main/engine/math/statistics.ts';
import { DATA, fleetNames, hasRealData, loadFleet } from '../support/real-data.ts';
import { FIGURES, scoreFleet } from '../support/scoring.ts';

const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });
if (!hasRealData) throw new Error(`The public fleets are not in ${DATA}. Point CELLSPAN_DATA at them.`);

const printRow = (...cells) => console.log(cells.map((cell) => String(cell).padStart(11)).join(''));
const fleets = await Promise.all((values.only?.split(',') ?? fleetNames()).map(loadFleet));
for (const method of positionals.length ? positionals : ['auto']) {
  printRow(method, ...FIGURES, 'none', 'CPU s');
  const scores = fleets.map((fleet) => {
    const before = process.cpuUsage();
    const score = scoreFleet(fleet, method);
    const seconds = process.cpuUsage(before).user / 1e6;
    printRow(fleet.name, ...FIGURES.map((key) => score[key].toFixed(2)), score.none, seconds.toFixed(1));
    return score;
  });
  printRow('mean', ...FIGURES.map((key) => mean(scores.map((score) => score[key])).toFixed(2)));
}
