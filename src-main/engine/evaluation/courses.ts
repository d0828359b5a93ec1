import type { BacktestPlan, Course, Courses } from '#shared/domain/backtest.ts';
import { finiteOrNull, lifeQuantile } from '#shared/domain/life.ts';
import { mean, median, quantile } from '../math/statistics.ts';
import { accuracyPrecision, precisionIndex, steadinessIndices } from './orchard.ts';
import { plannedTimes } from './plan.ts';
import type { Outcomes } from './run-fold.ts';
import { errorCentroid } from './saxena.ts';
import { errorOf, spanOf, type Trace, tracesOf } from './trial.ts';

const WHOLE_LIFE = 100;

function unitCourse(method: string, trace: Trace, life: number): Course {
  const time = trace.map((trial) => trial.time);
  const error = trace.map((trial) => Math.abs(errorOf(trial)));
  const [p05, p50, p95] = [0.05, 0.5, 0.95].map((level) =>
    trace.map(({ quantiles }) => finiteOrNull(lifeQuantile(quantiles, level))),
  );
  return {
    method,
    time,
    p05,
    p50,
    p95,
    error,
    centroid: errorCentroid(time, error, life),
    opi: trace.map(precisionIndex),
    accuracyPrecision: trace.map(accuracyPrecision).map(finiteOrNull),
    osi: steadinessIndices(trace).map(finiteOrNull),
  };
}

/** Every life scaled to 100, and summed up at each planned point. */
function pooledCourse(plan: BacktestPlan, outcomes: Outcomes): Course {
  const lives = tracesOf(plan, outcomes).flatMap((traces, i) => {
    const { firstTime, life, times } = plan.subjects[i];
    const rows = plannedTimes(firstTime, life, plan).map((at) =>
      Math.max(
        0,
        times.findLastIndex((time) => time <= at),
      ),
    );
    return traces.map((trace) => {
      const steadiness = steadinessIndices(trace);
      const scale = WHOLE_LIFE / trace[0].span;
      return rows.map((row) => ({
        trial: trace[row],
        time: WHOLE_LIFE - scale * trace[row].truth,
        error: scale * errorOf(trace[row]),
        osi: scale * steadiness[row],
      }));
    });
  });
  const points = Array.from({ length: plan.points }, (_, point) => lives.map((life) => life[point]));
  const time = points.map((point) => mean(point.map((one) => one.time)));
  const errors = points.map((point) => point.map((one) => one.error));
  const error = errors.map((signed) => mean(signed.map(Math.abs)));
  const [p05, p50, p95] = [0.05, 0.5, 0.95].map((level) =>
    errors.map((signed, i) => Math.max(0, WHOLE_LIFE - time[i] + quantile(signed, level))),
  );
  return {
    method: outcomes.method,
    time,
    p05,
    p50,
    p95,
    error,
    centroid: errorCentroid(time, error, WHOLE_LIFE),
    opi: points.map((point) => mean(point.map(({ trial }) => precisionIndex(trial)))),
    accuracyPrecision: points.map((point) =>
      finiteOrNull(median(point.map(({ trial }) => accuracyPrecision(trial)))),
    ),
    osi: points.map((point) => finiteOrNull(mean(point.map(({ osi }) => osi).filter(Number.isFinite)))),
  };
}

/** Along the life of the subject with this index, or along all lives if it is null. */
export function coursesOf(plan: BacktestPlan, outcomes: readonly Outcomes[], index: number | null): Courses {
  if (index === null) {
    const methods = outcomes.map((own) => pooledCourse(plan, own));
    return { unit: null, life: WHOLE_LIFE, span: WHOLE_LIFE, methods };
  }
  const subject = plan.subjects[index];
  const methods = outcomes.map((own) => unitCourse(own.method, tracesOf(plan, own)[index][0], subject.life));
  return { unit: subject.name, life: subject.life, span: spanOf(subject), methods };
}
