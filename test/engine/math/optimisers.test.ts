import { expect, test } from 'vitest';
import { levenbergMarquardt } from '#main/engine/math/levenberg-marquardt.ts';
import { nelderMead } from '#main/engine/math/nelder-mead.ts';

const START = Float64Array.of(-1.2, 1);
const rosenbrock = ([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2;

test('Levenberg-Marquardt finds the floor of Rosenbrock’s valley', () => {
  const misfit = {
    loss: rosenbrock,
    linearise([x, y], sink) {
      sink(1 - x, Float64Array.of(1, 0));
      sink(-10 * (y - x * x), Float64Array.of(-20 * x, 10));
    },
  };
  const { weights } = levenbergMarquardt([misfit], { centre: START, precision: new Float64Array(2) }, 100);
  expect(weights[0]).toBeCloseTo(1, 6);
  expect(weights[1]).toBeCloseTo(1, 6);
});

test('Levenberg-Marquardt weighs a measurement against the prior by their precisions', () => {
  const measuredAsTen = {
    loss: ([w]) => (10 - w) ** 2,
    linearise: ([w], sink) => sink(10 - w, Float64Array.of(1)),
  };
  const fit = levenbergMarquardt(
    [measuredAsTen],
    { centre: Float64Array.of(2), precision: Float64Array.of(3) },
    50,
  );
  expect(fit.weights[0]).toBeCloseTo(4, 2);
  expect(fit.curvature[0]).toBe(4);
});

test('the downhill simplex finds the floor of Rosenbrock’s valley, around a region of NaN', () => {
  const cost = (point) => (point[1] > 1.5 ? NaN : rosenbrock(point));
  const { point } = nelderMead(cost, START, { step: 1, iterations: 500, tolerance: 1e-12 });
  expect(point[0]).toBeCloseTo(1, 4);
  expect(point[1]).toBeCloseTo(1, 4);
});
