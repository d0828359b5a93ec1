import { describe, expect, test } from 'vitest';
import { ARBIN, cycling, semicircle, written } from '../../support/cycler.ts';
import { read, readUnit } from '../../support/reading.ts';
import { EXPORTS } from './exports.ts';
import {
  BIOLOGIC,
  CAPACITIES,
  latin1,
  MACCOR_START,
  named,
  nestedNeware,
  NOVONIX,
  NOVONIX_TOP,
  of,
  rows,
} from './vendors.ts';

describe('an export gives the capacities and energies that were cycled', () => {
  test.each(EXPORTS)('%s %s', async (format, _, content) => {
    const unit = await readUnit(await content());
    expect(unit).toMatchObject({
      format,
      name: 'cell',
      warnings: [],
      time: [1, 2, 3],
      value: CAPACITIES,
      flags: ['', '', ''],
    });
    // Voltage is linear in charge, from 4 to 3 V out and from 3.2 to 4.2 V in.
    expect(unit.channels.energy_wh[1]).toBeCloseTo(3.5 * 1.98, 0.7);
    expect(unit.channels.energy_efficiency[1]).toBeCloseTo(3.5 / 3.7, 1);
  });
});

test("a nested Neware export takes the cell's temperature from T1, not from the CPU", async () => {
  expect((await readUnit(nestedNeware())).channels.temperature_c).toEqual([25, 25, 25]);
});

test('a Novonix restart appends its cycles, with a warning', async () => {
  const again = cycling([1.94, 1.92], { start: Date.UTC(2024, 3, 20) / 1000 });
  const unit = await readUnit(
    [rows, again].map((run) => written(run, NOVONIX, { preamble: NOVONIX_TOP })).join(''),
  );
  expect(unit).toMatchObject({ time: [1, 2, 3, 4, 5], value: [...CAPACITIES, 1.94, 1.92] });
  expect(unit.warnings.join()).toContain('Elapsed time starts again');
});

test("Arbin's statistics alone give a capacity per cycle, though their counters accumulate", async () => {
  const ends = rows.filter((row, i) => row.cycle !== rows[i + 1]?.cycle);
  const unit = await readUnit(
    written(ends, { ...ARBIN, Charge_Capacity: of('totalIn'), Discharge_Capacity: of('totalOut') }),
  );
  expect(unit.value).toEqual(CAPACITIES);
});

test('a BioLogic file of cycling and impedance gives both', async () => {
  const sweep = semicircle().map(([hertz, real, imaginary]) => ({ ...rows[41], hertz, real, imaginary }));
  const columns = {
    ...BIOLOGIC,
    'freq/Hz': (row) => row.hertz ?? 0,
    'Re(Z)/Ohm': (row) => row.real ?? 0,
    '-Im(Z)/Ohm': (row) => -row.imaginary || 0,
  };
  const unit = await readUnit(written(rows.toSpliced(42, 0, ...sweep), columns, { delimiter: '\t' }));
  expect(unit.value).toEqual(CAPACITIES);
  expect(unit.spectra).toMatchObject([{ cycle: 1, frequency: { length: 41 } }]);
});

test('another quantity of a cycler can be the indicator', async () => {
  const unit = await readUnit(written(rows, { ...ARBIN, Internal_Resistance: (row) => row.cycle / 100 }), {
    valueColumn: 'resistance',
  });
  expect(unit).toMatchObject({
    indicator: { direction: 'rising' },
    value: [0.01, 0.02, 0.03],
    channels: { capacity_ah: CAPACITIES },
  });
});

test("Maccor's millivolts are known by their size, with thousands commas or after a first reading of zero", async () => {
  const content = written(
    rows,
    {
      ...MACCOR_START,
      'Test (Sec)': of('time'),
      mAmps: of('current', 1000),
      Volts: (row) => (row.index === 1 ? 0 : Math.round(1000 * row.voltage).toLocaleString('en-US')),
      State: of('state'),
    },
    { delimiter: '\t' },
  );
  expect((await readUnit(content)).channels.energy_wh[1]).toBeCloseTo(3.5 * 1.98, 2);
});

test.each([
  ['Standard charge', 'D-Chg'],
  ['Charge', 'Décharge'],
  ['Laden', 'CC Entladen'],
])('the states %s and %s give an unsigned current its direction', async (charge, discharge) => {
  const content = written(rows, {
    'Time (s)': of('time'),
    'Current (A)': (row) => Math.abs(row.current),
    Cycle: of('cycle'),
    State: named(['Rest', charge, discharge]),
  });
  expect((await readUnit(content)).value).toEqual(CAPACITIES);
});

test('a guessed encoding is announced where a time series names its unit', async () => {
  const content = written(rows, { Cell: () => 'Süd', 'Time (s)': of('time'), 'Current (A)': of('current') });
  expect((await read(latin1(content))).warnings).toContainEqual(expect.stringContaining('"Süd" looks wrong'));
});

test('a log of unknown headings is read through a mapping', async () => {
  const content = written(rows, {
    a: of('time', 1 / 3600),
    b: (row) => 1000 * Math.abs(row.current),
    c: named(['idle', 'CHA', 'DCH']),
  });
  await expect(read(content)).rejects.toThrow('is missing');
  const options = {
    timeColumn: 'a',
    timeUnit: 'hours',
    currentColumn: '2',
    currentUnit: 'mA',
    stateColumn: 'c',
  };
  expect((await readUnit(content, options)).value).toEqual(CAPACITIES);
});
