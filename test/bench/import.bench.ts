import { appendFileSync, rmSync, statSync } from 'node:fs';
import { scratchFolder } from '../support/files.ts';
import { measureCommand, report } from './measure.ts';

const HEADINGS =
  'Data_Point,Test_Time,DateTime,Step_Time,Step_Index,Cycle_Index,Current,Voltage,Charge_Capacity,Discharge_Capacity,Charge_Energy,Discharge_Energy,dV/dt,Internal_Resistance,Temperature';
const ROWS_PER_STEP = 1000;

/** A simulated Arbin export: an hour of charge and an hour of discharge per cycle, with a slow fade. */
function writeExport(folder, rows) {
  const path = folder.write(`${rows}.csv`, `${HEADINGS}\n`);
  for (let step = 0; step < rows / ROWS_PER_STEP; step++) {
    const discharging = step % 2 === 1;
    const cycle = (step >> 1) + 1;
    const amps = 1.1 - 2e-5 * cycle;
    const lines = Array.from({ length: ROWS_PER_STEP }, (_, k) => {
      const row = step * ROWS_PER_STEP + k + 1;
      const share = (k + 1) / ROWS_PER_STEP;
      const [charged, drawn] = discharging ? [amps, share * amps] : [share * amps, 0];
      const voltage = discharging ? 4.1 - 1.1 * share : 3.1 + 1.1 * share;
      const measured = [discharging ? -amps : amps, voltage, charged, drawn, 3.7 * charged, 3.5 * drawn].map(
        (value) => value.toFixed(7),
      );
      const times = [(3.6 * row).toFixed(4), Math.round(1.7e9 + 3.6 * row), (3600 * share).toFixed(4)];
      return `${row},${times},${discharging ? 2 : 1},${cycle},${measured},-5.34E-05,0.017097674,29.18314\n`;
    });
    appendFileSync(path, lines.join(''));
  }
  return path;
}

function measureImport(folder, rows) {
  const path = writeExport(folder, rows);
  const fileMegabytes = Math.round(statSync(path).size / 1e6);
  const run = measureCommand(
    'import',
    path,
    '--threshold',
    0.88,
    '--workspace',
    folder.path(`${rows}.cellspan`),
    '--json',
  );
  rmSync(path);
  const [{ total }] = JSON.parse(run.stdout).units;
  if (total !== rows / ROWS_PER_STEP / 2) throw new Error(`${rows} rows gave ${total} cycles.`);
  return { ...run, fileMegabytes };
}

using folder = scratchFolder();
const [small, large] = [200_000, 2_000_000].map((rows) => measureImport(folder, rows));
report(`Import of a 2-million-row export (${large.fileMegabytes} MB)`, large.seconds, 's', { atMost: 10 });
report('  processor time', large.cpuSeconds, 's');
report('  peak memory', large.megabytes, 'MB', { atMost: 400 });
report('  time against a tenth of the rows', large.seconds / small.seconds, 'times', { atMost: 11 });
report('  memory against a tenth of the rows', large.megabytes / small.megabytes, 'times', { atMost: 1.5 });
