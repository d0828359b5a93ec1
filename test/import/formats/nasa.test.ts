import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { matFile, nasaTests, read, readUnit } from '../../support/reading.ts';

const tests = nasaTests([1.9, 1.8]);
const HEADINGS = 'type,start_time,ambient_temperature,battery_id,test_id,uid,filename,Capacity,Re,Rct';
const lines = tests.map(({ type, time, data }, i) =>
  [type, `[${time.join('.  ')}.]`, 24, 'B1', i, i, `${i}.csv`, data.Capacity, data.Re, data.Rct].join(),
);
const STATED = {
  name: 'B1',
  rated: 2,
  time: [1, 2],
  value: [1.9, 1.8],
  channels: { temperature_c: [24, 24], rct_ohm: [0.07, 0.08] },
};
const MEASURED = { energy_efficiency: [0.875, 0.875], working_temperature_c: [2, 2] };

test('metadata.csv gives capacity, impedance and ambient temperature, in whatever order its rows are', async () => {
  const unit = await readUnit([HEADINGS, ...lines.toReversed()].join('\n'));
  expect(unit).toMatchObject({ format: 'nasa-csv', ...STATED });
  expect(unit.channels.timestamp_s[0]).toBe(Date.UTC(2010, 6, 1, 4) / 1000);
});

test('without test numbers the dates give the order', async () => {
  const headings = HEADINGS.replace('test_id', 'other');
  expect(await readUnit([headings, ...lines.toReversed()].join('\n'))).toMatchObject(STATED);
});

test('rows that are listed twice count once, with a warning', async () => {
  expect(await readUnit([HEADINGS, ...lines, ...lines].join('\n'))).toMatchObject({
    ...STATED,
    warnings: [expect.stringContaining('6 rows, which were left out (first at line 8)')],
  });
});

test('empty capacities are flagged, and complex or absurd resistances are gaps', async () => {
  const odd = lines
    .with(1, lines[1].replace('0.05', '(0.05-0.02j)'))
    .with(4, lines[4].replace('0.05', '1e15'))
    .with(5, lines[5].replace('1.8', '[]'));
  const unit = await readUnit([HEADINGS, ...odd].join('\n'));
  expect(unit.flags).toEqual(['', 'missing']);
  expect(unit.channels.re_ohm).toBeUndefined();
});

test('with its raw files, the CSV form gives efficiency and working temperature', async () => {
  const raw = tests.map(({ data }, i) => {
    const columns = Object.fromEntries(Object.entries(data).filter(([, column]) => Array.isArray(column)));
    const rows = (columns.Time ?? []).map((_, k) => Object.values(columns).map((column) => column[k]));
    return [`set/data/${i}.csv`, Buffer.from([Object.keys(columns), ...rows].join('\n'))];
  });
  const unit = await readUnit(
    zipSync({ 'set/metadata.csv': Buffer.from([HEADINGS, ...lines].join('\n')), ...Object.fromEntries(raw) }),
  );
  expect(unit).toMatchObject({ ...STATED, warnings: [], channels: MEASURED });
});

test.each([true, false])('a MATLAB file gives the same (compressed: %s)', async (compressed) => {
  const unit = await readUnit(matFile('B1', { cycle: tests }, { compressed }));
  expect(unit).toMatchObject({
    format: 'nasa-mat',
    ...STATED,
    channels: { ...STATED.channels, ...MEASURED },
  });
});

test('a discharge with no charge before it has no meaningful efficiency', async () => {
  expect((await readUnit(matFile('B1', { cycle: tests.slice(1) }))).flags).toEqual(['efficiency', '']);
});

test('a MATLAB file of another layout says what to do', async () => {
  await expect(read(matFile('x', [1, 2, 3]))).rejects.toThrow('Write the table out as CSV');
});
