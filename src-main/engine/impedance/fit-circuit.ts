import { Matrix, solve } from 'ml-matrix';
import type { Circuit, CircuitFit, Spectrum } from '#shared/domain/spectrum.ts';
import { formatPercent } from '#shared/format.ts';
import { clamp } from '../math/statistics.ts';
import { impedanceAt, spectrumOf } from './circuit.ts';

const STARTS = 5;
const MOST_STEPS = 80;
const MOST_POINTS = 200;
const CURVE_POINTS = 120;
const POOR_MISFIT = 0.1;

type Residuals = (parameters: number[]) => number[];

/** Fitted as logarithms, which keeps the elements positive. τ = Rct·Cdl places the arc whatever its size. */
function circuitOf(logarithms: number[]): Circuit {
  const [re, rct, warburg, timeConstant, inductance] = logarithms.map(Math.exp);
  return { re, rct, warburg, capacitance: timeConstant / rct, inductance };
}

function sumOfSquares(values: number[]): number {
  return values.reduce((sum, value) => sum + value * value, 0);
}

/** Levenberg-Marquardt with forward differences. */
function descend(residualsAt: Residuals, start: number[]): { parameters: number[]; cost: number } {
  let parameters = start;
  let residuals = residualsAt(start);
  let cost = sumOfSquares(residuals);
  let damping = 1e-2;
  for (let step = 0; step < MOST_STEPS && Number.isFinite(cost); step++) {
    const slopes = parameters.map((value, k) =>
      residualsAt(parameters.with(k, value + 1e-6)).map((moved, i) => (moved - residuals[i]) / 1e-6),
    );
    const jacobian = new Matrix(slopes);
    const curvature = jacobian.mmul(jacobian.transpose());
    const gradient = jacobian.mmul(Matrix.columnVector(residuals));
    const before = cost;
    for (; damping < 1e8 && cost === before; damping *= 4) {
      const move = solve(Matrix.eye(start.length).mul(damping).add(curvature), gradient, true).to1DArray();
      const trial = parameters.map((value, k) => value - clamp(move[k], -2, 2));
      const trialResiduals = residualsAt(trial);
      if (!(sumOfSquares(trialResiduals) < cost)) continue;
      [parameters, residuals, cost] = [trial, trialResiduals, sumOfSquares(trialResiduals)];
      damping = Math.max(damping / 20, 1e-10);
    }
    if (before - cost <= 1e-8 * before) break;
  }
  return { parameters, cost };
}

/**
 * Complex least squares, each point weighted by 1/|Z|, from starts that put the arc all over the measured band.
 * Undefined for values that no such circuit has.
 */
export function fitCircuit({ frequency, real, imaginary }: Spectrum): CircuitFit | undefined {
  const stride = Math.ceil(frequency.length / MOST_POINTS);
  const points = frequency
    .map((hertz, i) => ({
      hertz,
      real: real[i],
      imaginary: imaginary[i],
      size: Math.hypot(real[i], imaginary[i]),
    }))
    .filter((point, i) => i % stride === 0 && point.real > 0 && point.size < 1e15)
    .sort((a, b) => a.hertz - b.hertz);
  if (points.length < 4) return undefined;
  const residualsAt: Residuals = (parameters) => {
    const circuit = circuitOf(parameters);
    return points.flatMap((point) => {
      const fitted = impedanceAt(circuit, point.hertz);
      return [(fitted[0] - point.real) / point.size, (fitted[1] - point.imaginary) / point.size];
    });
  };

  const [lowest, highest] = [points[0], points[points.length - 1]];
  const band = (share: number): number => lowest.hertz * (highest.hertz / lowest.hertz) ** share;
  const re = Math.min(...points.map((point) => point.real));
  const spread = Math.max(lowest.real - re, 0.01 * re);
  const warburg = 0.3 * spread * Math.sqrt(2 * Math.PI * lowest.hertz);
  const inductance = Math.max(highest.imaginary, 1e-3 * re) / (2 * Math.PI * highest.hertz);
  const [best] = Array.from({ length: STARTS }, (_, k) => {
    const timeConstant = 1 / (2 * Math.PI * band((k + 0.5) / STARTS));
    return descend(residualsAt, [re, spread / 2, warburg, timeConstant, inductance].map(Math.log));
  })
    .filter(({ cost }) => Number.isFinite(cost))
    .sort((a, b) => a.cost - b.cost);
  if (!best) return undefined;

  const circuit = circuitOf(best.parameters);
  const misfit = Math.sqrt(best.cost / points.length);
  const apex = 1 / (2 * Math.PI * Math.exp(best.parameters[3]));
  const warnings: string[] = [];
  if (misfit > POOR_MISFIT)
    warnings.push(`The circuit misses the spectrum by ${formatPercent(misfit)}, so Re and Rct are rough.`);
  if (apex < lowest.hertz || apex > highest.hertz) {
    warnings.push('The top of the arc lies outside the measured frequencies, so Re or Rct is extrapolated.');
  }
  const curve = spectrumOf(
    circuit,
    Array.from({ length: CURVE_POINTS }, (_, i) => band(i / (CURVE_POINTS - 1))),
  );
  return { ...circuit, misfit, curve, warnings };
}
