import { smallBankWarnings } from '../memory/bank-tracks.ts';
import type { ForecastContext, MethodResult } from '../prognosis/method.ts';
import { type Outlook, outlookOf, type Predictor } from './outlook.ts';
import { bandOfPaths } from '../prognosis/path.ts';

const STRANGE = 1.5;

export function forecastByPredictor(predictor: Predictor, context: ForecastContext): MethodResult {
  const outlook = outlookOf(predictor, context);
  const life = Float64Array.from(outlook.paths, (path) => path.life);
  const result = { life, ...notesOn(predictor, outlook, context) };
  return context.explain ? { ...result, band: bandOfPaths(outlook.paths, life, context) } : result;
}

/** What is said of a predictor's work, whether it stands alone or is fused. */
export function notesOn(
  { exhibits }: Predictor,
  outlook: Outlook,
  { explain }: ForecastContext,
): Pick<MethodResult, 'warnings' | 'estimates' | 'exhibits'> {
  const { committee, strangeness, error } = outlook;
  const { trackCount, encoding } = committee;
  const warnings = smallBankWarnings(trackCount);
  if (strangeness > STRANGE) {
    warnings.push(
      'This cell is far from anything in the bank, so its forecast is less sure than the interval shows.',
    );
  }
  const estimates = [
    { label: 'Bank cells used', value: trackCount },
    {
      label: 'Temperature as an input',
      value: encoding.gains[4] > 0 ? 'yes' : 'no: the bank does not vary it',
    },
    { label: 'Usual error in remaining life (log scale)', value: error },
  ];
  return { warnings, estimates, exhibits: explain ? exhibits?.(outlook) : undefined };
}
