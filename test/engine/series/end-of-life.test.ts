import fc from 'fast-check';
import { expect, test } from 'vitest';
import { endOfLife, resolveCriterion } from '#main/engine/series/end-of-life.ts';
import { CAPACITY, describeChannel } from '#shared/domain/record.ts';
import { recordOf } from '../../support/forecasting.ts';

const falling = { threshold: 5, direction: 'falling', confirmations: 5 };

test.each([
  ['five in a row fail at the first of them', [9, 8, 5, 4, 4, 4, 4, 9], 3],
  ['a run of four that recovers is no failure', [9, 4, 4, 4, 4, 9, 8], null],
  ['a dip before the real failure is passed over', [9, 4, 9, 8, 4, 4, 4, 4, 4], 5],
  ['a shorter run that ends the record counts', [9, 8, 7, 5], 4],
  ['a unit that never gets there is censored', [9, 8, 7, 5.01], null],
  ['a unit can be failed from the start', [4, 4, 3], 1],
])('%s', (_, values, life) => {
  expect(endOfLife(recordOf(values), falling)).toBe(life);
});

test('the count is a setting', () => {
  expect(endOfLife(recordOf([9, 4, 4, 9, 9]), { ...falling, confirmations: 2 })).toBe(2);
});

test('it is interpolated between measurements far apart', () => {
  expect(endOfLife(recordOf([9, 8, 4], { time: [0, 100, 260] }), falling)).toBe(220);
});

test('a rising indicator is the mirror of a falling one', () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 0, max: 9 })), {
    minLength: 1,
  });
  const mirrors = fc.property(steps, (rows) => {
    let clock = 0;
    const time = rows.map(([gap]) => (clock += gap));
    const rising = endOfLife(
      recordOf(
        rows.map(([, value]) => -value),
        { time },
      ),
      { ...falling, threshold: -5, direction: 'rising' },
    );
    expect(rising).toBe(
      endOfLife(
        recordOf(
          rows.map(([, value]) => value),
          { time },
        ),
        falling,
      ),
    );
  });
  fc.assert(mirrors, { seed: 4 });
});

test('the direction comes from the user, else the indicator, else the side on which the unit starts', () => {
  const low = recordOf([1, 1.1]);
  const direction = (choice, indicator) =>
    resolveCriterion({ threshold: 5, ...choice }, indicator, low).direction;
  expect(direction({ direction: 'rising' }, CAPACITY)).toBe('rising');
  expect(direction({}, CAPACITY)).toBe('falling');
  expect(direction({}, describeChannel('vibration'))).toBe('rising');
});
