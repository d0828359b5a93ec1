import { expect, test } from 'vitest';
import { readUnit } from '../../support/reading.ts';

const HEADER =
  'Cycle_Index,Start_Time,End_Time,Test_Time (s),Min_Current (A),Max_Current (A),Min_Voltage (V),Max_Voltage (V),' +
  'Charge_Capacity (Ah),Discharge_Capacity (Ah),Charge_Energy (Wh),Discharge_Energy (Wh)';

function summary(...dates) {
  return [HEADER, ...dates.map((date, i) => `${i + 1},${date},${date},${i},-1,1,3,4.2,2,2,8,7`)].join('\n');
}

test.each([
  ['day-first', ['01/02/2024 10:00', '02/02/2024 10:00', '03/02/2024 10:00']],
  ['month-first', ['02/01/2024 10:00', '02/02/2024 10:00', '02/03/2024 10:00']],
])('%s dates in a table of cycles are told by their steps', async (_, dates) => {
  const { channels, warnings } = await readUnit(summary(...dates));
  expect(channels.timestamp_s).toEqual([1, 2, 3].map((day) => Date.UTC(2024, 1, day, 10) / 1000));
  expect(warnings).toEqual([]);
});

test('within one day the order is a guess, which is said', async () => {
  const { warnings } = await readUnit(summary('01/02/2024 10:00', '01/02/2024 12:00'));
  expect(warnings).toEqual([expect.stringMatching(/"01\/02\/2024 10:00" was read month-first/)]);
});
