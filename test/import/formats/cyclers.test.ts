import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  ARBIN,
  clockTime,
  cycling,
  europeanDate,
  isoDate,
  semicircle,
  usDate,
  written,
} from '../../support/cycler.ts';
import { read, readUnit, sheetOf, workbook } from '../../support/reading.ts';

const CAPACITIES = [2, 1.98, 1.96];
const rows = cycling(CAPACITIES);
const of =
  (key, scale = 1) =>
  (row) =>
    scale === 1 ? row[key] : scale * row[key];
const latin1 = (text) => Buffer.from(text, 'latin1');
const net = (row) => row.totalIn - row.totalOut;
const inState =
  (state, scale = 1) =>
  (row) =>
    row.state === state ? scale * row.stepAh : 0;
const named = (names) => (row) => names['RCD'.indexOf(row.state)];

const MACCOR_START = { 'Rec#': of('index'), 'Cyc#': of('cycle'), Step: of('step') };
const NEWARE = {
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
const BIOLOGIC = {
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
const NOVONIX = {
  'Date and Time': usDate,
  'Cycle Number': of('cycle'),
  'Run Time (h)': of('time', 1 / 3600),
  'Current (A)': of('current'),
  'Potential (V)': of('voltage'),
  'Capacity (Ah)': (row) => net(row) - 0.5,
  'Circuit Temperature (°C)': () => 40,
  'Temperature (°C)': of('temperature'),
};
const NOVONIX_TOP = [
  '[Summary]',
  'Novonix UHPC data file',
  '[Protocol]',
  '{',
  '  "Version": "2",',
  '  "Steps": [1, 2]',
  '}',
  '[Data],,,',
];

function without(columns, ...headings) {
  return Object.fromEntries(Object.entries(columns).filter(([heading]) => !headings.includes(heading)));
}

function nestedNeware() {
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

const EXPORTS = [
  ['arbin', 'without units', () => written(rows, ARBIN)],
  [
    'arbin',
    'with a tab before each quoted date',
    () =>
      written(rows, {
        'Date Time': (row) => `"\t${usDate(row)}.000"`,
        'Test Time (s)': of('time'),
        'Cycle Index': of('cycle'),
        'Current (A)': of('current'),
        'Voltage (V)': of('voltage'),
        'mAh/g': () => 150,
        'Charge Capacity (Ah)': of('cycleIn'),
        'Discharge Capacity (Ah)': of('cycleOut'),
        'Aux_dT/dt_1 (C/s)': () => 0.1,
      }),
  ],
  [
    'arbin',
    'as a workbook whose record runs over two sheets',
    () => {
      const columns = {
        ...ARBIN,
        DateTime: of('date'),
        Charge_Capacity: of('totalIn'),
        Discharge_Capacity: of('totalOut'),
      };
      const ends = rows.filter((row, i) => row.cycle !== rows[i + 1]?.cycle);
      return workbook({
        Global_Info: [['TEST REPORT'], ['Channel', 8]],
        Statistics_8: sheetOf(ends, columns),
        Channel_8_1: sheetOf(rows.slice(0, 66), columns),
        Channel_8_2: sheetOf(rows.slice(66), columns),
      });
    },
  ],
  [
    'maccor',
    'in milliamps, with days in its time and millivolts under Volts',
    () =>
      written(
        rows,
        {
          ...MACCOR_START,
          TestTime: (row) => `  0d ${clockTime(row.time)}.00`,
          'mAmp-hr': of('stepAh', 1000),
          mAmps: of('current', 1000),
          Volts: of('voltage', 1000),
          State: of('state'),
          'DPt Time': usDate,
        },
        { delimiter: '\t', preamble: ["Today''s Date\t03/28/2024", ''] },
      ),
  ],
  [
    'maccor',
    'in unlabelled minutes, unsigned, with decimal commas',
    () =>
      written(
        rows,
        {
          Rec: of('index'),
          'Cycle P': () => 0,
          'Cycle C': of('cycle'),
          Step: of('step'),
          TestTime: of('time', 1 / 60),
          'Cap. [Ah]': (row) => ({ R: 0, C: row.cycleIn, D: row.cycleOut })[row.state],
          'Current [A]': (row) => Math.abs(row.current),
          'Voltage [V]': of('voltage'),
          Md: of('state'),
          'DPT Time': (row) => europeanDate(row).slice(0, -3),
        },
        { delimiter: '\t', decimal: ',', preamble: ['Name:\tcell', 'Ch. max. V\t6,00 V'] },
      ),
  ],
  [
    'maccor',
    'with thousands commas and a broken sensor',
    () =>
      written(
        rows,
        {
          Rec: of('index'),
          Cycle: of('cycle'),
          Step: of('step'),
          'Test Time (sec)': (row) => row.time.toLocaleString('en-US'),
          Capacity: of('stepAh'),
          Current: (row) => Math.abs(row.current),
          Voltage: of('voltage'),
          MD: of('state'),
          'Temp 1': () => -2501.3,
        },
        { delimiter: '\t' },
      ),
  ],
  ['neware', 'flat', () => written(rows, NEWARE)],
  ['neware', 'with step times only', () => written(rows, without(NEWARE, 'Total Time'))],
  ['neware', 'nested', nestedNeware],
  [
    'neware',
    'as a workbook',
    () =>
      workbook({
        unit: [['Device', 1]],
        cycle: [
          ['Cycle Index', 'Chg. Cap.(mAh)', 'DChg. Cap.(mAh)'],
          [1, 5, 5],
        ],
        record: sheetOf(rows, NEWARE),
      }),
  ],
  [
    'biologic',
    'in Latin-1 with decimal commas',
    () =>
      latin1(
        written(rows, BIOLOGIC, {
          delimiter: '\t',
          decimal: ',',
          preamble: ['EC-Lab ASCII FILE', 'Nb header lines : 4', 'Mass : 1,000 mg'],
        }),
      ),
  ],
  [
    'biologic',
    'with dates for its time and no preamble',
    () => written(rows, { ...BIOLOGIC, 'time/s': (row) => `${usDate(row)}.000` }, { delimiter: '\t' }),
  ],
  [
    'biologic',
    'with net charge and no current',
    () =>
      written(
        rows,
        {
          ...without(BIOLOGIC, '<I>/mA', 'Q discharge/mA.h', 'Q charge/mA.h'),
          '(Q-Qo)/mA.h': (row) => 1000 * net(row),
        },
        { delimiter: '\t' },
      ),
  ],
  [
    'basytec',
    'in hours',
    () =>
      latin1(
        written(
          rows,
          {
            '~Time[h]': of('time', 1 / 3600),
            Line: of('step'),
            Command: named(['Pause', 'Charge', 'Discharge']),
            'U[V]': of('voltage'),
            'I[A]': of('current'),
            'Ah[Ah]': net,
            'T1[°C]': of('temperature'),
            'Cyc-Count': of('cycle'),
          },
          { delimiter: '\t', preamble: ['~Resultfile from Basytec Battery Test System', '~'] },
        ),
      ),
  ],
  [
    'novonix',
    'with more fields than headings',
    () => written(rows, NOVONIX, { preamble: NOVONIX_TOP }).replace(/\d$/gm, '$&,0,7'),
  ],
  [
    'novonix',
    'with whole lines in quotes',
    () => [...NOVONIX_TOP, written(rows, NOVONIX).replace(/^.+$/gm, '"$&"')].join('\n'),
  ],
  [
    'landt',
    'with a trailing comma',
    () =>
      written(
        rows,
        {
          cycle_index: of('cycle'),
          date_time_iso_string: usDate,
          test_time_s: of('time'),
          current_A: of('current'),
          voltage_V: of('voltage'),
          discharge_capacity_Ah: inState('D'),
          charge_capacity_Ah: inState('C'),
          step_name: (row) => `${named(['rest', 'charge CC', 'discharge CC'])(row)},`,
        },
        { preamble: ['cell model:,,,', 'test: ,,,'] },
      ),
  ],
  [
    'battery-archive',
    'as a time series',
    () =>
      written(rows, {
        Date_Time: isoDate,
        'Test_Time (s)': of('time'),
        Cycle_Index: (row) => `${row.cycle}.0`,
        'Current (A)': of('current'),
        'Voltage (V)': of('voltage'),
        'Charge_Capacity (Ah)': of('cycleIn'),
        'Discharge_Capacity (Ah)': of('cycleOut'),
        'Environment_Temperature (C)': () => '',
      }),
  ],
  [
    'bdf',
    'by its labels',
    () =>
      written(rows, {
        'Test Time / s': of('time'),
        'Voltage / V': of('voltage'),
        'Current / A': of('current'),
        'Cycle Count / 1': of('cycle'),
        'Step Charging Capacity / Ah': inState('C'),
        'Step Discharging Capacity / Ah': inState('D'),
      }),
  ],
  [
    'bdf',
    'by its machine names, gzipped',
    () =>
      gzipSync(
        written(rows, {
          test_time_second: of('time'),
          voltage_volt: of('voltage'),
          current_ampere: of('current'),
          cycle_count: of('cycle'),
        }),
      ),
  ],
  [
    'series',
    'from a logger, with a row of units',
    () =>
      written(
        rows,
        {
          Zeit: of('time', 1 / 60),
          Strom: of('current', 1000),
          Spannung: of('voltage'),
          Zyklus: of('cycle'),
        },
        { delimiter: ';', decimal: ',' },
      ).replace('\n', '\n[min];[mA];[V];\n'),
  ],
];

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
