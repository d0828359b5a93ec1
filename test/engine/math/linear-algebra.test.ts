import fc from 'fast-check';
import { determinant, inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { addOuterProduct, Cholesky, diagonalMatrix } from '#main/engine/math/linear-algebra.ts';
import { Random } from '#main/engine/math/random.ts';

const expectClose = (actual, expected) =>
  expected.forEach((value, i) => expect(actual[i]).toBeCloseTo(value, 8));

test('a Cholesky factor solves, inverts and takes determinants as ml-matrix does', () => {
  const property = fc.property(fc.integer({ min: 1, max: 7 }), fc.nat(), (size, seed) => {
    const random = new Random(seed);
    const rows = Array.from({ length: size + 1 }, () => new Float64Array(size).map(() => random.normal()));
    const gram = new Float64Array(size * size);
    for (const row of rows) addOuterProduct(gram, row);
    const factor = Cholesky.of(gram, 0.5);
    const matrix = new Matrix(rows)
      .transpose()
      .mmul(new Matrix(rows))
      .add(Matrix.eye(size, size, 0.5));
    const b = rows[0];

    expectClose(factor.inverse(), inverse(matrix).to1DArray());
    expectClose(factor.inverseDiagonal(), inverse(matrix).diagonal());
    expectClose(factor.solve(b), inverse(matrix).mmul(Matrix.columnVector(b)).to1DArray());
    expectClose(factor.colour(factor.whiten(b)), b);
    expect(factor.logDeterminant()).toBeCloseTo(Math.log(determinant(matrix)), 8);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a matrix that is not positive definite has no factor until it is jittered', () => {
  const singular = Float64Array.of(1, 1, 1, 1);
  expect(Cholesky.of(singular)).toBeNull();
  expect(Cholesky.of(diagonalMatrix([1, NaN]))).toBeNull();
  expectClose(Cholesky.jittered(singular, 1e-20).lower.subarray(0, 3), [1, 0, 1]);
  expect(() => Cholesky.jittered(diagonalMatrix([NaN]), 1e-9)).toThrow(RangeError);
});
