import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CycleBuilder } from '#main/import/cycles/cycle-builder.ts';
import { Sample } from '#main/import/cycles/sample.ts';
import { ARBIN, arbinExport, cycling, fading, written } from '../../support/cycler.ts';
import { read, readUnit } from '../../support/reading.ts';

const CAPACITIES = fading(4);
const rows = cycling(CAPACITIES);
const BARE = {
  'Time (s)': (row) => row.time,
  'Current (A)': (row) => row.current,
  'Voltage (V)': (row) => row.voltage,
};

const COUNTERS = {
  'split, reset each step': (row) => ({
    charge: row.state === 'C' ? row.stepAh : 0,
    discharge: row.state === 'D' ? row.stepAh : 0,
  }),
  'split, reset each cycle': (row) => ({ charge: row.cycleIn, discharge: row.cycleOut }),
  'split, never reset': (row) => ({ charge: row.totalIn, discharge: row.totalOut }),
  'shared, reset each step': (row) => ({ shared: row.stepAh }),
  'shared, zero at rest and then carried on': (row) => ({
    shared: { R: 0, C: row.totalIn, D: row.totalOut }[row.state],
  }),
  'shared, throughput': (row) => ({ shared: row.totalIn + row.totalOut }),
  net: (row) => ({ net: row.totalIn - row.totalOut }),
  'net, reset each step': (row) => ({ net: Math.sign(row.current) * row.stepAh }),
  none: () => ({}),
};

test.each(Object.keys(COUNTERS))(
  'a counter that is %s gives the charge drawn, however sparsely it is logged',
  (style) => {
    const capacity = fc.integer({ min: 50, max: 300 }).map((hundredths) => hundredths / 100);
    fc.assert(
      fc.property(
        fc.array(capacity, { minLength: 1, maxLength: 5 }),
        fc.integer({ min: 2, max: 9 }),
        fc.boolean(),
        (capacities, points, logsStarts) => {
          const builder = new CycleBuilder();
          for (const row of cycling(capacities, { points })) {
            if (!logsStarts && row.stepTime === 0) continue;
            const { time, current, voltage, cycle, step } = row;
            const sample = Object.assign(new Sample(), { time, current, voltage, cycle, step });
            Object.assign(sample.capacity, COUNTERS[style](row));
            builder.add(sample);
          }
          expect([...builder.finish('cell', {}, {}, []).value]).toEqual(
            capacities.map((drawn) => expect.closeTo(drawn, 6)),
          );
        },
      ),
      { seed: 1, numRuns: 60 },
    );
  },
);

test('efficiencies and working temperature are those of the cycle', async () => {
  const { channels } = await readUnit(arbinExport([2, 2]));
  expect(channels.coulombic_efficiency).toEqual([1, 1]);
  expect(channels.energy_efficiency[1]).toBeCloseTo(3.5 / 3.7, 5);
  // Three hours at 3 K over the rests, which last half an hour.
  expect(channels.working_temperature_c[1]).toBeCloseTo(9 / 3.5, 4);
});

test.each([
  ['are empty', () => ''],
  ['stand still', () => 1],
  ['count every row of a discharge', (row) => (row.state === 'D' ? row.index >> 1 : 0) + 1000 * row.cycle],
])('cycles are counted from the current where their numbers %s', async (_, Cycle_Index) => {
  const unit = await readUnit(written(cycling(CAPACITIES, { points: 12 }), { ...ARBIN, Cycle_Index }));
  expect(unit.value.filter(Number.isFinite)).toEqual(CAPACITIES);
  expect(unit.warnings.join()).toContain('counted from the current');
});

test('the noise of a resting channel and brief pulses make no cycles', async () => {
  const noisy = cycling(CAPACITIES, { points: 100 }).map((row, i) => {
    if (row.state === 'R') return { ...row, current: 1e-5 * (-1) ** i };
    return row.step === 4 && i % 40 === 0 ? { ...row, current: 1 } : row;
  });
  expect((await readUnit(written(noisy, BARE))).value.filter((capacity) => capacity > 0.01)).toEqual(
    CAPACITIES.map((drawn) => expect.closeTo(drawn, 0.5)),
  );
});

test('an unsigned current takes its direction from the counters', async () => {
  const unit = await readUnit(written(rows, { ...ARBIN, Current: (row) => Math.abs(row.current) }));
  expect(unit).toMatchObject({ value: CAPACITIES, warnings: [], flags: ['', '', '', ''] });
});

test('a current that is positive on discharge is found out by the voltage', async () => {
  const unit = await readUnit(written(rows, { ...BARE, 'Current (A)': (row) => -row.current }));
  expect(unit.value.slice(0, 4)).toEqual(CAPACITIES);
  expect(unit.warnings.join()).toContain('positive current was read as discharge');
});

test('milliseconds labelled as seconds are corrected by the wall clock', async () => {
  const unit = await readUnit(
    written(rows, { ...BARE, 'Time (s)': (row) => 1000 * row.time, Date: ARBIN.DateTime }),
  );
  expect(unit.value.slice(0, 4)).toEqual(CAPACITIES);
  expect(unit.warnings.join()).toContain('1000 times too large');
});

test('without a clock, an impossible time scale flags every cycle', async () => {
  const unit = await readUnit(written(rows, { ...BARE, 'Time (s)': (row) => 3600 * row.time }));
  expect(unit.flags.slice(0, 4)).toEqual(Array(4).fill('glitch'));
  expect(unit.warnings.join()).toContain('--time-unit');
});

test('a pause shows as the wall clock running ahead', async () => {
  const unit = await readUnit(
    written(rows, { ...ARBIN, DateTime: (row) => ARBIN.DateTime(row) + (row.cycle > 2 ? 36_000 : 0) }),
  );
  expect(unit.warnings).toEqual([expect.stringContaining('advances 10 h more')]);
});

test('a stale row is left out, and its line is named', async () => {
  const unit = await readUnit(written(rows.toSpliced(66, 0, rows[25]), ARBIN));
  expect(unit).toMatchObject({ value: CAPACITIES, warnings: [expect.stringContaining('line 68')] });
});

test('a longer export appended to a shorter one counts once', async () => {
  expect((await readUnit(arbinExport(CAPACITIES.slice(0, 2)) + arbinExport(CAPACITIES))).value).toEqual(
    CAPACITIES,
  );
});

test('a cycle whose counter and current disagree is a glitch', async () => {
  const unit = await readUnit(
    written(rows, { ...ARBIN, Discharge_Capacity: (row) => row.cycleOut * (row.cycle === 3 ? 0.8 : 1) }),
  );
  expect(unit.flags).toEqual(['', '', 'glitch', '']);
});

test('partial cycles, check-ups and an unfinished last discharge are flagged', async () => {
  const plans = [2, 2, 2, { capacity: 2, depth: 0.6 }, 2, { capacity: 2.05, amps: 0.4 }, 2, 2];
  const unit = await readUnit(written(cycling(plans).slice(0, -12), ARBIN));
  expect(unit.flags).toEqual(['', '', '', 'partial', '', 'checkup', '', 'partial']);
});

test('later cycles do not change the flags of earlier ones, past the first fifteen', async () => {
  const plans = fading(40).map((capacity, i) => ({
    capacity,
    amps: i > 20 ? 4 : 2,
    depth: i === 17 ? 0.5 : 1,
  }));
  const [cut, whole] = await Promise.all(
    [24, 40].map((count) => readUnit(arbinExport(plans.slice(0, count), { points: 2 }))),
  );
  expect(whole.flags.slice(0, 24)).toEqual(cut.flags);
  expect(whole.flags.slice(30)).toEqual(Array(10).fill(''));
});

test('a cell cycled at part depth is tracked by its check-ups, unless told otherwise', async () => {
  const plans = fading(62).map((capacity, i) => ({ capacity, depth: i % 20 === 0 ? 1 : 0.6 }));
  const validTimes = async (options) => {
    const { time, flags } = await readUnit(arbinExport(plans, { points: 2 }), options);
    return time.filter((_, i) => !/partial|checkup|glitch/.test(flags[i]));
  };
  expect(await validTimes({})).toEqual([1, 21, 41, 61]);
  expect(await validTimes({ track: 'regular' })).toHaveLength(58);
});

test('text amid the rows is refused by its line, and a cut last line is left out', async () => {
  const lines = arbinExport(CAPACITIES).trimEnd().split('\n');
  await expect(read(lines.with(30, lines[30].replace(/,[^,]*/, ',oops')).join('\n'))).rejects.toThrow(
    'line 31: "oops" in column "Test_Time"',
  );
  const unit = await readUnit(lines.join('\n').slice(0, -16));
  expect(unit).toMatchObject({ value: CAPACITIES, warnings: [expect.stringContaining('is cut off')] });
});
