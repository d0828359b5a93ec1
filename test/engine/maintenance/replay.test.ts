import { expect, test } from 'vitest';
import { bestFixedInterval, policyResult, replayUnit } from '#main/engine/maintenance/replay.ts';
import { normalLife } from '../../support/planning.ts';

const COSTS = { planned: 1, failure: 10, wastedLife: 1, downtimePerDay: 0 };

function replay(life, believed) {
  const asked = [];
  const forecastAt = (time) => (
    asked.push(time),
    believed ? { status: 'forecast', ...normalLife(believed, 10, time) } : { status: 'unavailable' }
  );
  const times = Array.from({ length: life + 5 }, (_, i) => i + 1);
  return { replacedAt: replayUnit({ born: 0, life, times, forecastAt }, COSTS, 500), asked };
}

test('a good forecast takes the unit out shortly before it fails, and a late or absent one lets it fail', () => {
  expect(replay(500, 500).replacedAt).toBeGreaterThan(440);
  expect(replay(500, 500).replacedAt).toBeLessThan(480);
  expect(replay(400, 500).replacedAt).toBeNull();
  expect(replay(400, null).replacedAt).toBeNull();
});

test('the reviews and the decision do not depend on the true life', () => {
  expect(replay(500, 500)).toEqual(replay(900, 500));
  const { asked } = replay(300, 500);
  expect(asked).toEqual(replay(900, 500).asked.filter((time) => time < 300));
});

test('policies cost what is worked out by hand', () => {
  const services = [
    { life: 100, replaceAt: 80 },
    { life: 120, replaceAt: 120 },
  ];
  expect(policyResult(services, COSTS)).toEqual({ failures: 1, cost: 11, service: 200, costRate: 0.055 });
  // At 10: 4/40. At 400: 13/1210. At 500: 22/1410. At 600: 31/1510. Never: 40/1510.
  expect(bestFixedInterval([10, 400, 500, 600], COSTS)).toMatchObject({
    interval: expect.closeTo(400),
    failures: 1,
    costRate: expect.closeTo(13 / 1210, 9),
  });
  expect(bestFixedInterval([10, 400], { ...COSTS, failure: 1 }).interval).toBeNull();
});
