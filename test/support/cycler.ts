/**
 * A cell on a cycler, as rows that any vendor's layout can be written from. Each cycle rests, charges at 1 A, rests,
 * and discharges in two steps at `amps`; voltage is linear in the charge held, so every total is known exactly.
 */
export function cycling(
  cycles,
  { start = Date.UTC(2024, 2, 14, 8) / 1000, points = 6, firstCycle = 1 } = {},
) {
  const rows = [];
  const total = { C: 0, D: 0 };
  let time = 0;
  cycles.forEach((plan, index) => {
    const { capacity, amps = 2, depth = 1 } = typeof plan === 'number' ? { capacity: plan } : plan;
    const inCycle = { C: 0, D: 0 };
    const steps = [
      ['R', 0, 0, 3, 3],
      ['C', 1, capacity * depth, 3.2, 4.2],
      ['R', 0, 0, 4.1, 4.1],
      ['D', -amps, 0.75 * capacity * depth, 4, 4 - 0.75 * depth],
      ['D', -amps, 0.25 * capacity * depth, 4 - 0.75 * depth, 4 - depth],
      ['R', 0, 0, 3.1, 3.1],
    ];
    steps.forEach(([state, current, charge, from, to], step) => {
      const duration = current ? (3600 * charge) / Math.abs(current) : 600;
      for (let k = 0; k <= points; k++) {
        const share = k / points;
        const voltage = from + share * (to - from);
        const moved = (direction, sums) => sums[direction] + (state === direction ? share * charge : 0);
        const seconds = time + share * duration;
        rows.push({
          index: rows.length + 1,
          cycle: firstCycle + index,
          step: step + 1,
          state,
          time: seconds,
          stepTime: share * duration,
          date: new Date((start + seconds) * 1000),
          current,
          voltage,
          temperature: state === 'R' ? 25 : 28,
          stepAh: share * charge,
          cycleIn: moved('C', inCycle),
          cycleOut: moved('D', inCycle),
          totalIn: moved('C', total),
          totalOut: moved('D', total),
        });
      }
      time += duration;
      if (current) for (const sums of [inCycle, total]) sums[state] += charge;
    });
  });
  return rows;
}

/** Text from rows and a function per heading. */
export function written(rows, columns, { delimiter = ',', preamble = [], decimal = '.' } = {}) {
  const cell = (value) =>
    typeof value === 'number' ? String(Number(value.toPrecision(10))).replace('.', decimal) : value;
  const lines = rows.map((row) =>
    Object.values(columns)
      .map((of) => cell(of(row)))
      .join(delimiter),
  );
  return [...preamble, Object.keys(columns).join(delimiter), ...lines, ''].join('\n');
}

export const isoDate = ({ date }) => date.toISOString().slice(0, 19).replace('T', ' ');
export const usDate = (row) => isoDate(row).replace(/(\d+)-(\d+)-(\d+)/, '$2/$3/$1');
export const europeanDate = (row) => isoDate(row).replace(/(\d+)-(\d+)-(\d+)/, '$3/$2/$1');

export function clockTime(seconds) {
  const whole = Math.round(seconds);
  return [whole / 3600, (whole / 60) % 60, whole % 60]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');
}

export const ARBIN = {
  Data_Point: (row) => row.index,
  Test_Time: (row) => row.time,
  DateTime: (row) => Math.round(row.date / 1000),
  Step_Index: (row) => row.step,
  Cycle_Index: (row) => row.cycle,
  Current: (row) => row.current,
  Voltage: (row) => row.voltage,
  Charge_Capacity: (row) => row.cycleIn,
  Discharge_Capacity: (row) => row.cycleOut,
  Temperature: (row) => row.temperature,
};

export function arbinExport(cycles, options) {
  return written(cycling(cycles, options), ARBIN);
}

export function fading(count, first = 2) {
  return Array.from({ length: count }, (_, i) => Number((first - 0.01 * i).toFixed(4)));
}

/** Re + (Rct ‖ C) as frequency, Re Z and Im Z, from 10 kHz down to 0.1 Hz. */
export function semicircle(re = 0.02, rct = 0.03, farads = 0.5) {
  return Array.from({ length: 41 }, (_, i) => {
    const hertz = 10 ** (4 - i / 8);
    const x = 2 * Math.PI * hertz * rct * farads;
    return [hertz, re + rct / (1 + x * x), (-rct * x) / (1 + x * x)];
  });
}
