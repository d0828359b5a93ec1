import type { ForecastChoices } from '#shared/api/forecasts.ts';
import { type BankInfo, defaultBank, suits } from '#shared/domain/bank.ts';
import type { Run } from '#shared/domain/run.ts';
import { type Unit, unitStatus } from '#shared/domain/unit.ts';
import { ENGINE_VERSION } from '../engine/prognosis/forecast-unit.ts';
import { phase } from '../jobs/pool.ts';
import { listBanks } from '../store/banks.ts';
import type { Database } from '../store/database.ts';
import { getRun, latestRuns } from '../store/runs.ts';
import { listUnits } from '../store/units.ts';
import type { Watch } from './compute.ts';
import type { Context } from './context.ts';
import { runForecasts } from './forecasting.ts';
import { mapYielding } from './map-yielding.ts';

/** A unit with its latest run. */
export interface Standing {
  unit: Unit;
  run: Run | null;
  /** Why the run should be made again. */
  outdated: string | null;
}

function whyOutdated(
  unit: Unit,
  { stale, recipe, createdAt }: Run,
  banks: readonly BankInfo[],
): string | null {
  if (stale) return 'Its data or threshold has changed since it was forecast.';
  if (recipe.faultKind !== unit.faultKind) return 'Its diagnosis has changed since it was forecast.';
  if (recipe.engineVersion !== ENGINE_VERSION) return 'It was forecast by another version of Cellspan.';
  if (recipe.bank === null) {
    // A bank that was there already was passed over on purpose.
    const offered = defaultBank(banks, unit);
    return offered && offered.createdAt >= createdAt ? 'A bank has been filled since it was forecast.' : null;
  }
  const bank = banks.find(({ id }) => id === recipe.bank?.id);
  return bank?.fingerprint === recipe.bank.fingerprint ? null : 'Its bank has changed since it was forecast.';
}

/** Runs never change, so each is read once for as long as it is its unit's latest. */
const knownRuns = new WeakMap<Database, Map<number, Run>>();

/** Of every unit that is not retired. */
export async function standings(db: Database): Promise<Standing[]> {
  const briefs = latestRuns(db);
  const banks = listBanks(db);
  const known = knownRuns.get(db);
  const inService = listUnits(db).filter(({ retiredAt }) => retiredAt === null);
  const all = await mapYielding(inService, (unit): Standing => {
    const brief = briefs.get(unit.id);
    if (!brief || unit.summary.life !== null) return { unit, run: null, outdated: null };
    const run = { ...(known?.get(brief.id) ?? getRun(db, brief.id)), stale: brief.stale };
    return { unit, run, outdated: whyOutdated(unit, run, banks) };
  });
  knownRuns.set(db, new Map(all.flatMap(({ run }) => (run ? [[run.id, run]] : []))));
  return all;
}

/** A forecast is made again as its user made it: same method, settings and seed, and the same bank if that still suits. */
function choicesFor(
  { unit, run }: Pick<Standing, 'unit' | 'run'>,
  banks: readonly BankInfo[],
): ForecastChoices {
  if (!run) return {};
  const { method, settings, seed, bank } = run.recipe;
  const kept = banks.find((other) => other.id === bank?.id && suits(other, unit));
  return { method, settings, seed, bankId: kept?.id };
}

/** Forecasts the running units whose forecast is missing or outdated, and gives their number. */
export async function refreshForecasts(
  context: Context,
  trigger: 'plan' | 'report',
  watch: Watch,
): Promise<number> {
  const due = (await standings(context.db)).filter(
    ({ unit, run, outdated }) => unitStatus(unit) === 'running' && (!run || outdated),
  );
  await forecastAgain(context, due, trigger, watch);
  return due.length;
}

export async function forecastAgain(
  context: Context,
  units: readonly Pick<Standing, 'unit' | 'run'>[],
  trigger: string,
  watch: Watch,
): Promise<void> {
  const banks = listBanks(context.db);
  const due = units.map((standing) => ({ id: standing.unit.id, choices: choicesFor(standing, banks) }));
  let done = 0;
  for (const group of Map.groupBy(due, ({ choices }) => JSON.stringify(choices)).values()) {
    const part = phase(watch, done / due.length, (done += group.length) / due.length);
    const ids = group.map(({ id }) => id);
    await runForecasts(context, ids, group[0].choices, trigger, part);
  }
}
