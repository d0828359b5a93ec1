import { notesOn } from '../predictors/forecast.ts';
import { outlookOf, type Predictor } from '../predictors/outlook.ts';
import type { ForecastContext, MethodResult } from '../prognosis/method.ts';
import { forecastByFusion } from './forecast.ts';

export function fuseWithPredictor(
  predictor: Predictor,
  context: ForecastContext,
  settings: { particles: number; runs: number },
): MethodResult {
  const outlook = outlookOf(predictor, context);
  const { warnings, estimates = [], exhibits = [] } = notesOn(predictor, outlook, context);
  const prediction = {
    key: predictor.key,
    paths: outlook.paths,
    strangeness: outlook.strangeness,
    trials: () => outlook.committee.trials,
  };
  const fused = forecastByFusion(prediction, context, settings);
  return {
    ...fused,
    warnings,
    estimates: [...estimates, ...(fused.estimates ?? [])],
    exhibits: context.explain ? [...(fused.exhibits ?? []), ...exhibits] : undefined,
  };
}
