import fc from 'fast-check';
import { add, complex, inv, multiply } from 'mathjs';
import { expect, test } from 'vitest';
import { fitCircuit } from '#main/engine/impedance/fit-circuit.ts';
import { semicircle } from '../../support/cycler.ts';

const frequency = Array.from({ length: 57 }, (_, i) => 10 ** (5 - i / 8));

/** By a library's complex arithmetic, not by the engine's own formula. */
function randles(re, rct, farads, sigma, henries) {
  const points = frequency.map((hertz) => {
    const omega = 2 * Math.PI * hertz;
    const faradaic = add(rct, multiply(sigma / Math.sqrt(omega), complex(1, -1)));
    return add(complex(re, omega * henries), inv(add(inv(faradaic), complex(0, omega * farads))));
  });
  return { frequency, real: points.map((z) => z.re), imaginary: points.map((z) => z.im) };
}

test('Re and Rct are recovered within 1 %, from milliohms to kiloohms', () => {
  const tenths = (min, max) => fc.integer({ min, max }).map((exponent) => 10 ** (exponent / 10));
  fc.assert(
    fc.property(tenths(-30, 30), tenths(-5, 15), tenths(-40, -10), (re, ratio, seconds) => {
      const rct = ratio * re;
      const fit = fitCircuit(randles(re, rct, seconds / rct, 0.2 * rct, 1e-6 * re));
      expect(Math.abs(fit.re / re - 1)).toBeLessThan(0.01);
      expect(Math.abs(fit.rct / rct - 1)).toBeLessThan(0.01);
      expect(fit.warnings).toEqual([]);
    }),
    { seed: 2, numRuns: 25 },
  );
});

test('a sweep that stops short of the top of the arc is said to be extrapolated', () => {
  const points = semicircle().slice(0, 16);
  const [hertz, real, imaginary] = [0, 1, 2].map((k) => points.map((point) => point[k]));
  expect(fitCircuit({ frequency: hertz, real, imaginary }).warnings.join()).toContain('extrapolated');
});

test('negative resistances have no fit', () => {
  expect(
    fitCircuit({ frequency, real: frequency.map(() => -1), imaginary: frequency.map(() => 0) }),
  ).toBeUndefined();
});
