import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Outlook } from '#main/engine/maintenance/outlook.ts';
import { addDays, daysBetween } from '#shared/domain/calendar.ts';
import { costsOf } from '#shared/domain/plan-settings.ts';
import { candidate, lifeOf, MONDAY, normalLife, planOf, uniformLife } from '../../support/planning.ts';

const byId = (plan) => plan.units.toSorted((a, b) => a.id - b.id);

test('the schedule equals brute force over the calendar, with weekends, a holiday, stock and a pin', () => {
  const unit = fc.tuple(fc.integer({ min: 100, max: 114 }), fc.integer({ min: 0, max: 4 }));
  const limits = fc.record({
    replacementsPerDay: fc.integer({ min: 1, max: 2 }),
    spareLeadDays: fc.integer({ min: 0, max: 5 }),
    sparesInStock: fc.integer({ min: 0, max: 2 }),
  });
  const property = fc.property(fc.array(unit, { minLength: 2, maxLength: 4 }), limits, (lives, given) => {
    const free = lives.map(([mean, spread], id) => candidate(id, normalLife(mean, spread)));
    const pinned = candidate(9, normalLife(300, 5), { pin: addDays(MONDAY, 7) });
    const plan = planOf([...free, pinned], { ...given, horizonDays: 9, holidays: [addDays(MONDAY, 2)] });
    const outlooks = free.map((each) => Outlook.of(each, costsOf(plan.settings)));
    const costOf = (days) => {
      const booked = [7, ...days.filter((day) => day !== null)];
      const overfull = booked.some(
        (day) => booked.filter((other) => other === day).length > given.replacementsPerDay,
      );
      if (overfull || booked.filter((day) => day < given.spareLeadDays).length > given.sparesInStock)
        return Infinity;
      return days.reduce(
        (sum, day, i) => sum + (day === null ? outlooks[i].cheapestFrom(9).cost : outlooks[i].costOn(day)),
        0,
      );
    };
    const options = [0, 1, 3, 4, 7, 8, null];
    const least = (days) =>
      days.length === free.length ? costOf(days) : Math.min(...options.map((day) => least([...days, day])));
    const days = byId(plan).map(({ date }) => date && daysBetween(MONDAY, date));
    expect(days.pop()).toBe(7);
    expect(options).toEqual(expect.arrayContaining(days));
    expect(costOf(days)).toBeCloseTo(least([]), 4);
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});

test('cycles become dates through the usage rate and the days since the last measurement', () => {
  const unit = candidate(1, uniformLife(200, 300), { perDay: 2, daysSince: 5 });
  const [planned] = planOf([unit], {}, addDays(MONDAY, 60)).units;
  expect(planned.justInTime).toEqual({ time: expect.closeTo(205), date: addDays(MONDAY, 47) });
  expect(planned.leadTime).toEqual({ time: expect.closeTo(95), days: expect.closeTo(47.5) });
  expect(planned.risk).toBeCloseTo(0.3);
  expect(planned).toMatchObject({
    outcome: 'scheduled',
    spareAlarm: false,
    orderSpareBy: addDays(planned.date, -14),
  });
  expect(planOf([unit], { confidence: 0.8 }).units[0].justInTime.time).toBeCloseTo(220);
});

test('a dearer failure brings the replacement forward, and dearer waste puts it off', () => {
  const best = (settings) => planOf([candidate(1, normalLife(300, 40))], settings).units[0].best.time;
  expect(best({ failureCost: 10_000 })).toBeLessThan(best({}));
  expect(best({ wastedLifeCost: 2000 })).toBeGreaterThan(best({}));
});

test('a just-in-time point before a spare can arrive raises the alarm, unless one is in stock or was ordered earlier', () => {
  const urgent = (more) => candidate(1, normalLife(110, 1), more);
  expect(planOf([urgent()]).units[0]).toMatchObject({
    outcome: 'late',
    spareAlarm: true,
    notes: ['No spare can arrive before 21 Jan 2030.'],
  });
  expect(planOf([urgent()], { sparesInStock: 1 }).units[0]).toMatchObject({
    outcome: 'scheduled',
    spareAlarm: false,
    orderSpareBy: null,
  });
  const order = { id: 4, date: addDays(MONDAY, 4), issuedOn: addDays(MONDAY, -12) };
  expect(planOf([urgent({ order })]).units[0]).toMatchObject({
    spareAlarm: false,
    fixedBy: 'order',
    notes: [],
  });
});

test('what the crew cannot serve comes first, with its reason', () => {
  const units = Array.from({ length: 8 }, (_, id) => candidate(id, normalLife(104, 1)));
  const plan = planOf(units, { replacementsPerDay: 1, spareLeadDays: 0, horizonDays: 7 });
  expect(plan.units.map(({ outcome }) => outcome).join()).toBe(
    'unserved,unserved,unserved,scheduled,scheduled,scheduled,late,late',
  );
  expect(plan.units[0].notes).toEqual(['No working day is free for it.']);
});

test('failed units, units without a forecast and lives beyond the horizon each appear as such', () => {
  const units = [
    candidate(1, null, { failedAt: 90 }),
    candidate(2, null),
    candidate(
      3,
      lifeOf(() => Infinity, 100, 3000),
    ),
    candidate(4, normalLife(2000, 50)),
    candidate(5, null, { age: null, firstTime: null }),
  ];
  for (const downtimeCost of [0, 1]) {
    const plan = planOf(units, { downtimeCost, wastedLifeCost: downtimeCost * 100 });
    const [failed, unknown, endless, distant, empty] = byId(plan);
    expect(failed).toMatchObject({ outcome: 'failed', date: addDays(MONDAY, 14), spareAlarm: false });
    expect([unknown.outcome, empty.outcome]).toEqual(['unknown', 'unknown']);
    expect(endless).toMatchObject({
      outcome: 'later',
      justInTime: null,
      best: null,
      notes: ['Its life lies beyond the forecast horizon.'],
    });
    if (downtimeCost) expect(distant).toMatchObject({ outcome: 'later', date: null });
    expect(JSON.parse(JSON.stringify(plan))).toEqual(plan);
  }
});

test('failed units take their days in the order of the fleet', () => {
  const failed = Array.from({ length: 12 }, (_, id) =>
    candidate(id, null, { failedAt: 90, perDay: 1 + (id % 5) / 3 }),
  );
  const { units } = planOf([...failed, candidate(20, normalLife(118, 1))], {
    replacementsPerDay: 1,
    sparesInStock: 2,
  });
  expect(units.map(({ id }) => id).filter((id) => id < 20)).toEqual(failed.map(({ id }) => id));
  expect(units.filter(({ orderSpareBy }) => orderSpareBy === null).map(({ id }) => id)).toEqual([0, 1]);
});

test('a pin stands against every limit, and says which it breaks', () => {
  const saturday = addDays(MONDAY, 5);
  const units = [1, 2].map((id) => candidate(id, normalLife(300, 5), { pin: saturday }));
  const [first] = planOf(units, { replacementsPerDay: 1 }).units;
  expect(first.date).toBe(saturday);
  expect(first.notes).toEqual([
    'Its day is not a working day.',
    'Its day holds more replacements than can be done.',
    'No spare will be there on its day.',
  ]);
});
