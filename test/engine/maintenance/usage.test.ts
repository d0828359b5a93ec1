import { expect, test } from 'vitest';
import { paceOf, usageOf } from '#main/engine/maintenance/usage.ts';
import { dayNumber } from '#shared/domain/calendar.ts';
import { planSettings } from '#shared/domain/plan-settings.ts';
import { MONDAY } from '../../support/planning.ts';

/** A cycle on each of these days, counted from the plan's start. */
function pace(days, origin = dayNumber(MONDAY)) {
  const timestamp_s = Float64Array.from(days, (day) => 86_400 * (origin + day));
  return paceOf({ time: Float64Array.from(days.keys()), channels: { timestamp_s } });
}
const run = (count, perDay, end) => Array.from({ length: count }, (_, i) => end - (count - 1 - i) / perDay);
const usage = (facts, settings = {}) =>
  usageOf(
    { timeUnit: 'cycles', pace: null, typed: null, knownSince: null, ...facts },
    planSettings.parse(settings),
    MONDAY,
  );

test('the rate is that of the last four weeks, rests included', () => {
  expect(pace([...run(50, 1, -60), ...run(240, 4, 0)]).perDay).toBeCloseTo(4);
  const weekdaysOnly = run(70, 1, 0).filter((_, i) => i % 7 < 5);
  expect(pace(weekdaysOnly).perDay).toBeCloseTo(5 / 7);
});

test('a stoppage, a reset clock and missing stamps do not bend the rate', () => {
  expect(pace([...run(50, 4, -200), ...run(20, 4, 0)]).perDay).toBeCloseTo(4);
  expect(pace([...run(50, 4, 300), ...run(20, 4, 0)]).perDay).toBeCloseTo(4);
  expect(pace([...run(20, 4, -1), NaN, NaN, NaN, NaN])).toMatchObject({
    perDay: 4,
    lastDay: dayNumber(MONDAY),
  });
  expect(pace([0, 0, 0]).perDay).toBeNull();
  expect(pace([NaN])).toBeNull();
});

test('a typed rate comes before timestamps, those before the time unit, and a guess says that it is one', () => {
  const stamped = pace(run(20, 4, -2));
  expect(usage({ pace: stamped, typed: 7 })).toMatchObject({ perDay: 7, source: 'typed', daysSince: 2 });
  expect(usage({ pace: stamped, timeUnit: 'hours' })).toMatchObject({
    perDay: 4,
    source: 'timestamps',
    measuredOn: '2030-01-05',
  });
  expect(usage({ timeUnit: 'hours' })).toMatchObject({ perDay: 24, source: 'time-unit' });
  expect(usage({}, { cyclesPerDay: 3 })).toMatchObject({ perDay: 3, source: 'fleet' });
  expect(usage({})).toMatchObject({ perDay: 1, source: 'assumed', daysSince: 0 });
});

test('recent data has run on since, old data has stood still, and a clock that was never set gives no date', () => {
  expect(usage({ knownSince: '2030-01-01' })).toMatchObject({ daysSince: 6, idle: false });
  expect(usage({ pace: pace(run(20, 4, -400)) })).toMatchObject({ daysSince: 0, idle: true });
  expect(usage({ pace: pace(run(9, 1 / 28, -40)) })).toMatchObject({ daysSince: 40, idle: false });
  expect(usage({ pace: pace(run(20, 4, 5), 0) })).toMatchObject({ perDay: 4, measuredOn: null, idle: false });
});
