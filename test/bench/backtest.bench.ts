import { scoreMethod } from '#main/engine/evaluation/evaluate.ts';
import { DEFAULT_CRITERIA } from '#shared/domain/backtest.ts';
import { LIFE_LEVELS } from '#shared/domain/life.ts';
import { report } from './measure.ts';

const [CELLS, METHODS, POINTS] = [120, 16, 8];

const subjects = Array.from({ length: CELLS }, (_, i) => ({
  firstTime: 0,
  life: 1000 + i,
  times: Array.from({ length: POINTS }, (_, point) => 200 + 100 * point),
}));
const remaining = Float32Array.from(
  subjects.flatMap(({ times }) =>
    times.flatMap((time) => LIFE_LEVELS.map((level) => (1000 - time) * (0.5 + level))),
  ),
);

const before = process.cpuUsage();
for (let method = 0; method < METHODS; method++)
  scoreMethod({ subjects, seeds: [1] }, { method, remaining, refusals: [] }, DEFAULT_CRITERIA);
report(
  `Judging a backtest of ${METHODS} methods on ${CELLS} cells again`,
  process.cpuUsage(before).user / 1e6,
  'CPU s',
);
