import type { Criterion } from '../domain/criterion.ts';
import { flagNames, FLAG_MEANINGS, isValid } from '../domain/flags.ts';
import type { Exhibit, Forecast } from '../domain/forecast.ts';
import { lifeDensity } from '../domain/life-density.ts';
import type { Curve, Unit, UnitTrace } from '../domain/unit.ts';
import { formatLevel, formatMoment, formatNumber, indicatorLabel, timeLabel } from '../format.ts';
import type { Chart, Layer, Rule } from './chart.ts';

type Subject = Pick<Unit, 'name' | 'indicator' | 'timeUnit' | 'criterion'>;

const MOST_NEIGHBOURS_DRAWN = 4;
const SHOWN_PAST_THRESHOLD = 0.4;

/** The levels worth showing: the valid measurements and the threshold, with a little air. */
export function levelRange(levels: Iterable<number | null>, threshold: number): { min: number; max: number } {
  let [low, high] = [threshold, threshold];
  for (const level of levels) {
    low = Math.min(low, level ?? low);
    high = Math.max(high, level ?? high);
  }
  const air = 0.08 * (high - low || Math.abs(high) || 1);
  return { min: low - air, max: high + air };
}

/** For many curves: what lies far past the threshold is cut off, so that one dead cell does not flatten the rest. */
export function wearRange(
  curves: readonly Curve[],
  { threshold, direction }: Criterion,
): { min: number; max: number } {
  const { min, max } = levelRange(
    curves.flatMap(({ value }) => value),
    threshold,
  );
  const startsHealthy = curves.filter(({ value }) => value[0] > threshold === (direction === 'falling'));
  if (curves.length < 3 || 2 * startsHealthy.length < curves.length) return { min, max };
  if (direction === 'rising')
    return { min, max: Math.min(max, threshold + SHOWN_PAST_THRESHOLD * (threshold - min)) };
  return { min: Math.max(min, threshold - SHOWN_PAST_THRESHOLD * (max - threshold)), max };
}

export function thresholdRule({ criterion, indicator }: Pick<Subject, 'criterion' | 'indicator'>): Rule {
  return {
    axis: 'y',
    at: criterion.threshold,
    label: `End of life ${formatLevel(criterion.threshold, indicator)}`,
    colour: 'danger',
  };
}

export function describeFlags(flags: number): string {
  return flagNames(flags)
    .map((name) => FLAG_MEANINGS[name])
    .join(', ');
}

interface Plotted {
  range: { min: number; max: number };
  valid: { x: number[]; y: number[] };
  /** Pinned to the edge if far out. */
  flagged: { x: number[]; y: number[]; notes: string[] };
}

/** A replay redraws one trace many times over. */
const plotted = new WeakMap<UnitTrace, Plotted & { threshold: number }>();

function plot(trace: UnitTrace, threshold: number): Plotted {
  const known = plotted.get(trace);
  if (known?.threshold === threshold) return known;
  const { time, value, flags } = trace;
  const { true: sound = [], false: doubtful = [] } = Object.groupBy(
    time.keys(),
    (row) => `${isValid(flags[row])}`,
  );
  const range = levelRange(
    sound.map((row) => value[row]),
    threshold,
  );
  const pointsOf = (rows: number[]): Plotted['valid'] => ({
    x: rows.map((row) => time[row]),
    y: rows.map((row) => Math.min(range.max, Math.max(range.min, value[row] ?? range.min))),
  });
  const notes = doubtful.map(
    (row) => `${value[row] === null ? '' : `${formatNumber(value[row])}: `}${describeFlags(flags[row])}`,
  );
  const fresh = { threshold, range, valid: pointsOf(sound), flagged: { ...pointsOf(doubtful), notes } };
  plotted.set(trace, fresh);
  return fresh;
}

/** The measurements seen by `asOf`, those after it, and the flagged ones. */
function measurementLayers({ valid: { x, y }, flagged }: Plotted, asOf: number): Layer[] {
  const seen = x.findLastIndex((time) => time <= asOf) + 1;
  const dots = { kind: 'points', size: x.length > 300 ? 3 : 5 } as const;
  const layers: Layer[] = [
    { ...dots, name: 'Measured', colour: 'measured', x: x.slice(0, seen), y: y.slice(0, seen) },
    {
      ...dots,
      name: 'Measured later',
      colour: 'muted',
      marker: 'rect',
      opacity: 0.45,
      x: x.slice(seen),
      y: y.slice(seen),
    },
    { ...flagged, kind: 'points', name: 'Flagged, not used', colour: 'warning', marker: 'cross', size: 8 },
  ];
  return layers.filter((layer) => layer.x.length > 0);
}

export function forecastLayers({ band }: Forecast, name: string, colour: Layer['colour']): Layer[] {
  if (!band) return [];
  // Methods hold a path level once it is far past the threshold, which is no part of the forecast.
  const end = band.p50.findLastIndex((level) => level !== band.p50.at(-1)) + 2;
  const median = end > 1 ? band.p50.map((level, i) => (i < end ? level : null)) : band.p50;
  return [
    { kind: 'line', name, label: `${name}, median`, colour, x: band.time, y: median },
    { kind: 'band', name, label: `${name}, 90 % band`, colour, x: band.time, low: band.p05, high: band.p95 },
  ];
}

export function neighbourLayers({ neighbours = [] }: Forecast): Layer[] {
  return neighbours.slice(0, MOST_NEIGHBOURS_DRAWN).flatMap(({ name, aligned }): Layer[] => {
    const look = {
      name: 'Bank cells, aligned',
      label: name,
      colour: 'good',
      dashed: true,
      width: 1,
      opacity: 0.8,
    } as const;
    return aligned ? [{ kind: 'line', ...look, x: aligned.time, y: aligned.value }] : [];
  });
}

/** A unit's measurements and threshold, with a forecast's band if there is one. */
export function forecastChart(
  unit: Subject,
  trace: UnitTrace,
  forecast: Forecast | null,
  more: Layer[] = [],
): Chart {
  const points = plot(trace, unit.criterion.threshold);
  const asOf = forecast?.time ?? Infinity;
  const rules = [thresholdRule(unit)];
  if (forecast?.status === 'forecast')
    rules.push({ axis: 'x', at: asOf, label: `As of ${formatMoment(asOf, unit.timeUnit)}`, colour: 'muted' });
  return {
    title: `${unit.name}: ${unit.indicator.label.toLowerCase()} and forecast`,
    x: { label: timeLabel(unit.timeUnit) },
    y: { label: indicatorLabel(unit.indicator), ...points.range },
    layers: [
      ...measurementLayers(points, asOf),
      ...(forecast ? forecastLayers(forecast, 'Forecast, 90 % band', 'forecast') : []),
      ...more,
    ],
    rules,
  };
}

/** The density of the end of life, the 90 % interval shaded, beside the observed end of life if that is known. */
export function lifeChart(unit: Subject, forecast: Forecast, observed: number | null = null): Chart {
  const { time, density } = lifeDensity(forecast.quantiles, forecast.time ?? undefined);
  const { p05, p50, p95 } = forecast.eol;
  const y = density.map((value) => 100 * value);
  const inside = y.map((value, i) =>
    time[i] >= (p05 ?? Infinity) && time[i] <= (p95 ?? Infinity) ? value : null,
  );
  const layers: Layer[] = [
    { kind: 'line', name: 'Probability', colour: 'forecast', x: time, y, inLegend: false },
    { kind: 'line', name: '90 % interval', colour: 'forecast', x: time, y: inside, filled: true },
  ];
  if (observed !== null)
    layers.push({
      kind: 'points',
      name: 'Observed end of life',
      colour: 'danger',
      x: [observed],
      y: [0],
      marker: 'triangle',
      size: 12,
    });
  return {
    title: `${unit.name}: life distribution`,
    x: { label: `End of life (${unit.timeUnit})` },
    y: { label: `% per ${unit.timeUnit.slice(0, -1)}`, min: 0 },
    layers,
    rules: p50 === null ? [] : [{ axis: 'x', at: p50, label: 'Median', colour: 'forecast' }],
  };
}

export function exhibitChart(
  exhibit: Extract<Exhibit, { kind: 'chart' }>,
  { timeUnit, indicator }: Pick<Subject, 'timeUnit' | 'indicator'>,
): Chart {
  const layers = exhibit.lines.flatMap(({ name, x, y, low, high, points }, colour): Layer[] => [
    { kind: points ? 'points' : 'line', name, colour, x, y },
    ...(low && high ? [{ kind: 'band', name, colour, x, low, high } as const] : []),
  ]);
  return {
    title: exhibit.title,
    x: { label: exhibit.xLabel ?? timeLabel(timeUnit) },
    y: { label: exhibit.yLabel ?? indicatorLabel(indicator) },
    layers,
  };
}
