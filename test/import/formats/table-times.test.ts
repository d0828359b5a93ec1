import { expect, test } from 'vitest';
import { read, readUnit } from '../../support/reading.ts';

const dated = (...dates) =>
  ['date,capacity_ah', ...dates.map((date, i) => `${date},${2 - i / 10}`)].join('\n');
const besideCycles = (...dates) =>
  ['cycle,date,capacity_ah', ...dates.map((date, i) => `${i + 1},${date},2`)].join('\n');

test('a cycle that is out of place is sorted in, and is no restart', async () => {
  expect(await readUnit('cycle,capacity_ah\n2,1.9\n3,1.8\n4,1.7\n1,2\n5,1.6')).toMatchObject({
    time: [1, 2, 3, 4, 5],
    value: [2, 1.9, 1.8, 1.7, 1.6],
    warnings: [],
  });
});

test('so is a date', async () => {
  const days = [2, 3, 4, 1, 5].map((day) => `2024-01-0${day}`);
  expect(await readUnit(dated(...days))).toMatchObject({
    time: [0, 1, 2, 3, 4],
    value: [1.7, 2, 1.9, 1.8, 1.6],
    warnings: [],
  });
});

test('beside a date, "#1" names a unit and starts no comment', async () => {
  const { units } = await read(
    'unit,date,capacity_ah\n#1,2024-01-01,2\n# moved\nB,2024-01-01,2\n#1,2024-01-02,1.9',
  );
  expect(units.map(({ name, value }) => [name, ...value])).toEqual([
    ['#1', 2, 1.9],
    ['B', 2],
  ]);
});

test.each([
  [
    ['01/01/2024', '01/02/2024'],
    {},
    'line 3: "01/02/2024" in column "date" could be day-first or month-first',
  ],
  [
    ['13/01/2024', '14/01/2024', '01/15/2024'],
    {},
    'line 4: "01/15/2024" in column "date" is not a day-first date',
  ],
  [['13/01/2024', '01/15/2024'], {}, 'line 3: "01/15/2024" in column "date" is month-first, and others'],
  [
    ['12/01/2024', '13/01/2024'],
    { dateOrder: 'month-first' },
    'line 3: "13/01/2024" in column "date" is not a month-first date',
  ],
  [['2024-01-01 10:00', '2024-01-01 10:75'], {}, 'line 3: "2024-01-01 10:75"'],
])(
  '%j is refused as a time axis by its line, and announced beside cycles',
  async (dates, options, message) => {
    await expect(read(dated(...dates), options)).rejects.toThrow(message);
    const { warnings, channels } = await readUnit(besideCycles(...dates), options);
    expect(warnings).toEqual([expect.stringContaining(message.replace('line', 'Line'))]);
    expect(channels.timestamp_s?.at(-1) ?? NaN).toBeNaN();
  },
);
