import {
  type Criterion,
  type CriterionChoice,
  DEFAULT_CONFIRMATIONS,
  margin,
} from '#shared/domain/criterion.ts';
import type { Indicator } from '#shared/domain/record.ts';
import { median } from '../math/statistics.ts';
import type { Series } from './history.ts';

/**
 * The time of the first of `confirmations` consecutive measurements at or beyond the threshold, or of a shorter
 * run that ends the record. Interpolated across a gap of more than one time unit. Null for a censored unit.
 */
export function endOfLife({ time, value }: Series, criterion: Criterion): number | null {
  let run = 0;
  let end = 0;
  while (end < value.length && run < criterion.confirmations) {
    run = margin(value[end++], criterion) <= 0 ? run + 1 : 0;
  }
  if (run === 0) return null;
  const first = end - run;
  const gap = first > 0 ? time[first] - time[first - 1] : 0;
  if (gap <= 1) return time[first];
  return time[first] - (gap * (criterion.threshold - value[first])) / (value[first - 1] - value[first]);
}

/** The level at the start of life, unmoved by one or two odd first measurements where there are plenty. */
export function initialLevel({ value }: Series): number {
  return median(value.subarray(0, value.length < 20 ? 1 : 5));
}

/** An indicator of unknown direction is taken to start on the healthy side of its threshold. */
export function resolveCriterion(choice: CriterionChoice, indicator: Indicator, series: Series): Criterion {
  const { threshold, confirmations = DEFAULT_CONFIRMATIONS } = choice;
  const direction =
    choice.direction ?? indicator.direction ?? (initialLevel(series) < threshold ? 'rising' : 'falling');
  return { threshold, direction, confirmations };
}
