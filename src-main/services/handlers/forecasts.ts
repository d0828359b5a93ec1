import type { forecastRoutes } from '#shared/api/forecasts.ts';
import { countOf } from '#shared/format.ts';
import { ENGINE_VERSION } from '../../engine/prognosis/forecast-unit.ts';
import { phase } from '../../jobs/parallel.ts';
import { listBanks } from '../../store/banks.ts';
import { getRun, listRuns } from '../../store/runs.ts';
import { getUnit } from '../../store/units.ts';
import type { Handlers } from '../context.ts';
import { followRecipe, recipeFor, runForecasts } from '../forecasting.ts';
import { listMethods } from '../method-catalogue.ts';
import { reviewSpares } from '../planning/spare-alarms.ts';

export const forecastHandlers: Handlers<typeof forecastRoutes> = {
  'methods.list': listMethods,

  'forecasts.preview': ({ unitId, ...choices }, context) => {
    const unit = getUnit(context.db, unitId);
    const recipe = recipeFor(unit, listBanks(context.db), choices);
    return context.job(`Forecasting ${unit.name}`, (watch) =>
      followRecipe(context, { unitId, recipe }, true, watch),
    );
  },

  'forecasts.run': ({ unitIds, ...choices }, context) =>
    context.job(`Forecasting ${countOf(unitIds.length, 'unit')}`, async (watch) => {
      const runIds = await runForecasts(context, unitIds, choices, 'user', phase(watch, 0, 0.95));
      if (choices.at === undefined) await reviewSpares(context, phase(watch, 0.95, 1), unitIds);
      return runIds;
    }),

  'runs.list': ({ unitId }, { db }) => listRuns(db, unitId),

  // Bands are many times the size of the rest, so they are not stored but worked out again.
  'runs.get': async ({ id }, context) => {
    const run = getRun(context.db, id);
    if (run.recipe.engineVersion !== ENGINE_VERSION) return run;
    const explained = await context.job(`Drawing run ${id}`, (watch) =>
      followRecipe(context, run, true, watch),
    );
    const { status, eol, rul, quantiles } = run.forecast;
    return { ...run, forecast: { ...explained, status, eol, rul, quantiles } };
  },

  'runs.repeat': async ({ id }, context) => {
    const run = getRun(context.db, id);
    const again = await context.job(`Repeating run ${id}`, (watch) =>
      followRecipe(context, run, false, watch),
    );
    return {
      identical: JSON.stringify(again) === JSON.stringify(run.forecast),
      engineVersion: ENGINE_VERSION,
    };
  },
};
