import { diagnose, watchUnit } from '#main/engine/diagnosis/diagnose.ts';
import { Random } from '#main/engine/math/random.ts';
import { simulateCell } from '#main/engine/simulation/cell.ts';
import { DEFAULT_DIAGNOSIS } from '#shared/domain/diagnosis.ts';

/** A simulated 2 Ah cell with steady fade, and whatever faults `design` adds. */
export function simulated(seed, design = {}) {
  const plain = { name: `SIM-${seed}`, cycles: 400, rated: 2, ambient: 25, fade: 0.0003, noise: 0.002 };
  return simulateCell({ ...plain, ...design }, new Random('diagnosis test', seed));
}

export function ofKind(events, kind) {
  return events.filter((event) => event.kind === kind);
}

/** On simulated cells: how often healthy ones cross the threshold or raise anything, and how often a 3 % step is found in time. */
export function simulatedRates({ cells, noise, bare = false, ...chosen }) {
  const settings = { ...DEFAULT_DIAGNOSIS, ...chosen };
  const make = (seed, design) => ({
    ...simulated(seed, { noise, ...design }),
    ...(bare && { channels: {} }),
  });
  const tally = { judged: 0, crossings: 0, events: 0, faults: 0, found: 0 };
  for (let seed = 0; seed < cells; seed++) {
    const { columns, events, fixedThreshold } = watchUnit(make(seed), 'falling', settings);
    columns.residual.forEach((residual, row) => {
      const threshold = settings.thresholdKind === 'fixed' ? fixedThreshold : columns.adaptiveThreshold[row];
      tally.judged += Number.isFinite(residual);
      tally.crossings += Math.abs(residual) > threshold;
    });
    tally.events += events.length;
    tally.faults += ofKind(events, 'abrupt').length + ofKind(events, 'incipient').length;
    const cycle = 30 + ((37 * seed) % 200);
    const stepped = diagnose(
      make(cells + seed, { cycles: cycle + 3, abrupt: { cycle, loss: 0.03 } }),
      settings,
    );
    tally.found += ofKind(stepped, 'abrupt').some(({ time }) => time >= cycle && time < cycle + 3);
  }
  const { judged, crossings, events, faults, found } = tally;
  return {
    crossings: crossings / judged,
    events: events / judged,
    faults: faults / judged,
    detection: found / cells,
  };
}
