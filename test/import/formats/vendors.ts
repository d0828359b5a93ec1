import { clockTime, cycling, isoDate, usDate } from '../../support/cycler.ts';

/** One test, which the columns below write out as each vendor would. */
export const CAPACITIES = [2, 1.98, 1.96];
export const rows = cycling(CAPACITIES);
export const of =
  (key, scale = 1) =>
  (row) =>
    scale === 1 ? row[key] : scale * row[key];
export const latin1 = (text) => Buffer.from(text, 'latin1');
export const net = (row) => row.totalIn - row.totalOut;
export const inState =
  (state, scale = 1) =>
  (row) =>
    row.state === state ? scale * row.stepAh : 0;
export const named = (names) => (row) => names['RCD'.indexOf(row.state)];

export const MACCOR_START = { 'Rec#': of('index'), 'Cyc#': of('cycle'), Step: of('step') };
export const NEWARE = {
  DataPoint: of('index'),
  'Cycle Index': of('cycle'),
  'Step Index': of('step'),
  'Step Type': named(['Rest', 'CC Chg', 'CC DChg']),
  Time: (row) => clockTime(row.stepTime),
  'Total Time': (row) => clockTime(row.time),
  'Current(mA)': of('current', 1000),
  'Voltage(V)': of('voltage'),
  'Spec. Cap.(mAh/g)': of('stepAh', 77),
  'Chg. Cap.(mAh)': inState('C', 1000),
  'DChg. Cap.(mAh)': inState('D', 1000),
  Date: isoDate,
};
export const BIOLOGIC = {
  mode: () => 1,
  'ox/red': () => 0,
  Ns: of('step'),
  'time/s': (row) => row.time + 3e5,
  'control/mA': () => 5,
  'Ewe/V': of('voltage'),
  '<I>/mA': of('current', 1000),
  'Capacitance discharge/µF': () => 9e6,
  'Q discharge/mA.h': (row) => (row.state === 'C' ? 0 : 1000 * row.cycleOut),
  'Q charge/mA.h': inState('C', 1000),
  'cycle number': of('cycle'),
};
export const NOVONIX = {
  'Date and Time': usDate,
  'Cycle Number': of('cycle'),
  'Run Time (h)': of('time', 1 / 3600),
  'Current (A)': of('current'),
  'Potential (V)': of('voltage'),
  'Capacity (Ah)': (row) => net(row) - 0.5,
  'Circuit Temperature (°C)': () => 40,
  'Temperature (°C)': of('temperature'),
};
export const NOVONIX_TOP = [
  '[Summary]',
  'Novonix UHPC data file',
  '[Protocol]',
  '{',
  '  "Version": "2",',
  '  "Steps": [1, 2]',
  '}',
  '[Data],,,',
];

export function without(columns, ...headings) {
  return Object.fromEntries(Object.entries(columns).filter(([heading]) => !headings.includes(heading)));
}

export function nestedNeware() {
  const lines = [
    'Cycle Index,Chg. Cap.(Ah),DChg. Cap.(Ah),Chg. Time',
    ',Step Index,Step Number,Step Type,Step Time,Capacity(Ah)',
    ',,DataPoint,Time,Total Time,Current(A),Voltage(V),Capacity(Ah),Date,CPU(?),T1(?)',
  ];
  rows.forEach((row, i) => {
    const step = `,${row.step},${row.step},${NEWARE['Step Type'](row)},00:10:00,0`;
    if (row.cycle !== rows[i - 1]?.cycle)
      lines.push(`${row.cycle},9,9,01:00:00${i === 0 ? step : `\n${step}`}`);
    else if (row.step !== rows[i - 1].step) lines.push(step);
    lines.push(
      [
        '',
        '',
        row.index,
        clockTime(row.stepTime),
        clockTime(row.time),
        row.current,
        row.voltage,
        row.stepAh,
        isoDate(row),
        55,
        row.temperature,
      ].join(),
    );
  });
  return lines.join('\r\n');
}
