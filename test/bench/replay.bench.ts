import { testBackend } from '../support/backend.ts';
import { hasRealData, loadFleet } from '../support/real-data.ts';
import { report } from './measure.ts';

if (hasRealData) {
  const { records, threshold } = await loadFleet('severson');
  await using bench = await testBackend({ workers: 2 });
  const { bankId } = await bench.call('banks.addUnits', {
    name: 'Severson',
    unitIds: await bench.add(records, threshold),
  });
  const settings = { plannedCost: 100, failureCost: 1000 };
  const { forecast, fixedInterval, runToFailure, units } = await bench.call('plan.replay', {
    bankId,
    settings,
  });
  for (const [policy, result] of Object.entries({
    'Run to failure': runToFailure,
    'Best fixed interval': fixedInterval,
    'On the forecast': forecast,
  }))
    report(
      `${policy}: ${result.failures} of ${units.length} fail; cost per 1000 cycles`,
      1000 * result.costRate,
      '',
    );
  report(
    'Severson: saving against the best fixed interval',
    100 * (1 - forecast.costRate / fixedInterval.costRate),
    '%',
    { atLeast: 25 },
  );
} else console.log('  Skipped: CELLSPAN_DATA holds no fleets.');
