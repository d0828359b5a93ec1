import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { ARBIN, cycling, semicircle, written } from '../../support/cycler.ts';
import { read, readUnit } from '../../support/reading.ts';

test.each([
  ['Resistance (µΩ)', 0.00025],
  ['Resistance (µOhm)', 0.00025],
  ['Resistance (?Ohm)', 0.00025],
  ['Resistance (milliohms)', 0.25],
  ['Capacity (µAh)', 0.00025],
  ['Capacity (milliamp-hours)', 0.25],
])('250 under %s is %d in the base unit', async (heading, value) => {
  expect((await readUnit(`cycle,${heading}\n1,250`)).value).toEqual([value]);
});

test.each(['Capacity (mAh/g)', 'Capacity (mAh g-1)', 'Capacity / mAh g⁻¹', 'Capacity [mAh cm^-2]'])(
  '%s is not taken for ampere-hours',
  async (heading) => {
    const { indicator, value } = await readUnit(`cycle,${heading}\n1,150`);
    expect(indicator.unit).not.toBe('Ah');
    expect(value).toEqual([150]);
  },
);

test('a row of units is heeded where one of them is not known', async () => {
  const { indicator } = await readUnit('cycle,capacity,temperature\n,mAh/g,°C\n1,150,25');
  expect(indicator.unit).toBe('mAh/g');
});

test('a unit stays with its heading where spaces separate the columns', async () => {
  expect(await readUnit('Cycle Capacity (mAh) Temperature [K]\n1 250 298.15\n2 240 299.15')).toMatchObject({
    value: [0.25, 0.24],
    channels: { temperature_c: [25, 26] },
  });
});

test.each([
  ['a table', iconv.encode('cycle,capacity_ah,Resistance (mΩ)\n1,2,50', 'windows-1252'), 'm?'],
  ['a time series', written(cycling([2]), ARBIN).replace('Voltage', 'Voltage (kV)'), 'kV'],
  ['a summary', 'Cycle_Index,Charge_Capacity,Discharge_Capacity (kAh)\n1,2,2\n2,2,2', 'kAh'],
  ['a spectrum', ['Freq,Zre (Ω·cm²),Im(Z)', ...semicircle()].join('\n'), 'Ω·cm2'],
])('an unknown unit in %s is announced', async (_, content, symbol) => {
  expect((await read(content)).warnings).toEqual([expect.stringContaining(`The unit "${symbol}" of column`)]);
});

test.each([
  ['cycle,capacity\n1,\n2,1850', 'looks like mAh'],
  ['cycle,SoH\n1,1.01\n2,0.99', 'looks like shares of 1'],
])('values of an unlikely size are announced: %j', async (content, warning) => {
  expect((await read(content)).warnings).toContainEqual(expect.stringContaining(warning));
});
