import type { Criterion } from './criterion.ts';
import type { FaultKind, Forecast, Settings } from './forecast.ts';

export const DEFAULT_SEED = 1;

/** Everything that decides a forecast. */
export interface RunRecipe {
  unitName: string;
  /** The method asked for; the forecast names the one that did the work. */
  method: string;
  settings: Settings;
  seed: number;
  /** Null for the whole record. */
  at: number | null;
  criterion: Criterion;
  faultKind: FaultKind | null;
  engineVersion: string;
  dataFingerprint: string;
  bank: { id: number; name: string; revision: number; fingerprint: string } | null;
}

export interface RunBrief extends Pick<Forecast, 'status' | 'method' | 'time' | 'eol' | 'rul' | 'warnings'> {
  id: number;
  /** The unit's measurements or threshold have changed since. */
  stale: boolean;
}

export interface RunEntry extends RunBrief {
  unitId: number;
  createdAt: string;
  /** What started it: "user", "alarm", "plan" or "report". */
  trigger: string;
  recipe: RunRecipe;
}

export interface Run extends RunEntry {
  forecast: Forecast;
}
