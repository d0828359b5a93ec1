import fc from 'fast-check';
import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { assign, NO_SLOT } from '#main/engine/maintenance/assignment.ts';
import { Random } from '#main/engine/math/random.ts';

/** Infinity if it breaks a limit. */
function costOf({ costs, capacity, earlySlots, stock }, slots) {
  const count = (test) => slots.filter(test).length;
  if (capacity.some((most, slot) => count((other) => other === slot) > most)) return Infinity;
  if (count((slot) => slot !== NO_SLOT && slot < earlySlots) > stock) return Infinity;
  return slots.reduce((sum, slot, unit) => sum + costs[unit].at(slot), 0);
}

function bruteForce(problem, slots = []) {
  if (slots.length === problem.costs.length) return costOf(problem, slots);
  return Math.min(
    ...[NO_SLOT, ...problem.capacity.keys()].map((slot) => bruteForce(problem, [...slots, slot])),
  );
}

test('the assignment equals brute force on small cases, ties and a limited stock included', () => {
  const problems = fc.integer({ min: 0, max: 4 }).chain((slots) =>
    fc.record({
      costs: fc.array(
        fc.array(fc.integer({ min: -5, max: 20 }), { minLength: slots + 1, maxLength: slots + 1 }),
        { maxLength: 5 },
      ),
      capacity: fc.array(fc.integer({ min: 0, max: 2 }), { minLength: slots, maxLength: slots }),
      earlySlots: fc.integer({ min: 0, max: slots }),
      stock: fc.integer({ min: 0, max: 3 }),
    }),
  );
  const holds = (problem) => expect(costOf(problem, [...assign(problem)])).toBe(bruteForce(problem));
  fc.assert(
    fc.property(problems, (problem) => void holds(problem)),
    { seed: 1, numRuns: 500 },
  );
});

test('the assignment equals the optimum of HiGHS on 120 units that compete for 40 days', async () => {
  const random = new Random('assignment');
  const days = [...Array(40).keys()];
  const costs = Array.from({ length: 120 }, () => {
    const [due, spread] = [40 * random.uniform(), 1 + 5 * random.uniform()];
    return [...days, 40].map((day) => 900 / (1 + Math.exp((due - day) / spread)) + Math.abs(due - day));
  });
  const problem = { costs, capacity: days.map((day) => 1 + (day % 3)), earlySlots: 10, stock: 7 };
  const all = (some) => costs.flatMap((_, unit) => some.map((day) => `x${unit}_${day}`)).join(' + ');
  const program = [
    'Minimize',
    costs.flatMap((row, unit) => row.map((cost, day) => `${cost} x${unit}_${day}`)).join(' + '),
    'Subject To',
    ...costs.map((row, unit) => `${row.map((_, day) => `x${unit}_${day}`).join(' + ')} = 1`),
    ...days.map((day) => `${all([day])} <= ${problem.capacity[day]}`),
    `${all(days.slice(0, 10))} <= 7`,
    'End',
  ];
  const { Status, ObjectiveValue } = (await loadHighs()).solve(program.join('\n'), { output_flag: false });
  expect(Status).toBe('Optimal');
  expect(costOf(problem, [...assign(problem)])).toBeCloseTo(ObjectiveValue, 5);
});
