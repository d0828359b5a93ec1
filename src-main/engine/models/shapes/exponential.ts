import { healthySign } from '#shared/domain/criterion.ts';
import type { Shape, ShapeContext } from '../shape.ts';
import { linear } from './linear.ts';

const CLEAR_OF_ZERO = 3;
/** Below this, five terms of the series give exp to 1e-9. */
const SMALL_EXPONENT = 0.04;

/** Liu et al. 2012, eq. 11: Z' = Z·exp(Λ·dt). The pace is |Λ|. */
export function exponential(context: ShapeContext): Shape {
  const { series, noise, criterion } = context;
  const side = Math.sign(criterion.threshold);
  if (!series.value.every((value) => side * value > CLEAR_OF_ZERO * noise.measurement)) {
    const reason = 'An exponential cannot start from zero or pass through it, so the linear model was used.';
    return { ...linear(context), warnings: [reason] };
  }
  const sign = -healthySign(criterion) * side;
  return {
    parameterCount: 0,
    move: ([level, pace], count, _time, dt) => grow(level, pace, count, sign * dt),
    describe: ([, pace]) => [{ label: 'Present rate Λ', value: sign * pace }],
  };
}

function grow(level: Float64Array, pace: Float64Array, count: number, signedStep: number): void {
  for (let i = 0; i < count; i++) {
    const x = signedStep * pace[i];
    level[i] *=
      Math.abs(x) < SMALL_EXPONENT ? 1 + x * (1 + x * (0.5 + x * (1 / 6 + x * (1 / 24)))) : Math.exp(x);
  }
}
