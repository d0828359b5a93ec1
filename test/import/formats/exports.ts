import { gzipSync } from 'node:zlib';
import { ARBIN, clockTime, europeanDate, isoDate, usDate, written } from '../../support/cycler.ts';
import { sheetOf, workbook } from '../../support/reading.ts';
import {
  BIOLOGIC,
  inState,
  latin1,
  MACCOR_START,
  named,
  nestedNeware,
  net,
  NEWARE,
  NOVONIX,
  NOVONIX_TOP,
  of,
  rows,
  without,
} from './vendors.ts';

/** Each is a format, what is special about the export, and its content. */
export const EXPORTS = [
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
