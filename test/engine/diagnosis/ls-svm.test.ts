import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { fitLsSvm } from '#main/engine/diagnosis/ls-svm.ts';
import { MovingWindow } from '#main/engine/diagnosis/moving-window.ts';
import { FULL_TUNING, minimiseBySwarm, tuneLsSvm } from '#main/engine/diagnosis/swarm.ts';
import { normalQuantile } from '#main/engine/math/normal.ts';
import { Random } from '#main/engine/math/random.ts';
import { studentQuantile } from '#main/engine/math/student.ts';

const surface = ([x, z]) => Math.sin(x) + 0.3 * z;

function draw(count, random, noise = 0.05) {
  const inputs = Array.from({ length: count }, () => [random.between(-3, 3), random.normal()]);
  return { inputs, targets: inputs.map((input) => surface(input) + noise * random.normal()) };
}

/** [b, ...a] of the bordered system as it is printed, by a general solver. */
function solveBordered({ inputs, targets }, { gamma, sigmaSquared }) {
  const kernel = (a, b) => Math.exp(-((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2) / sigmaSquared);
  const rows = inputs.map((a, i) => [1, ...inputs.map((b, j) => kernel(a, b) + (i === j ? 1 / gamma : 0))]);
  return solve(
    new Matrix([[0, ...inputs.map(() => 1)], ...rows]),
    Matrix.columnVector([0, ...targets]),
  ).to1DArray();
}

function largestGap({ bias, weights }, expected) {
  return Math.max(...expected.map((value, i) => Math.abs(value - (i === 0 ? bias : weights[i - 1]))));
}

test('the offline solution solves the bordered system', () => {
  const samples = draw(40, new Random(1));
  const tuning = { gamma: 100, sigmaSquared: 2 };
  expect(largestGap(fitLsSvm(samples, tuning), solveBordered(samples, tuning))).toBeLessThan(1e-9);
});

test('the leave-one-out errors are those of refitting without each sample', () => {
  const { inputs, targets } = draw(15, new Random(2));
  const tuning = { gamma: 30, sigmaSquared: 3 };
  fitLsSvm({ inputs, targets }, tuning).leaveOneOut.forEach((error, i) => {
    const others = fitLsSvm({ inputs: inputs.toSpliced(i, 1), targets: targets.toSpliced(i, 1) }, tuning);
    expect(error).toBeCloseTo(targets[i] - others.predict(inputs[i]), 10);
  });
});

test.each([
  { gamma: 1, sigmaSquared: 30 },
  { gamma: 200, sigmaSquared: 2 },
  { gamma: 5000, sigmaSquared: 0.01 },
])('a moving window equals a fresh solve to 1e-8 throughout 5,000 updates, at %o', (tuning) => {
  const { inputs, targets } = draw(5000, new Random(3));
  const window = new MovingWindow(30, tuning);
  inputs.forEach((input, i) => {
    window.learn(input, targets[i]);
    if (i % 97 === 5) expect(largestGap(window, solveBordered(window, tuning))).toBeLessThan(1e-8);
  });
  const fresh = fitLsSvm({ inputs: inputs.slice(-30), targets: targets.slice(-30) }, tuning);
  for (const input of inputs.slice(-40))
    expect(Math.abs(window.predict(input) - fresh.predict(input))).toBeLessThan(1e-8);
});

test('a window of identical inputs stays accurate', () => {
  const random = new Random(4);
  const window = new MovingWindow(20, { gamma: 1e4, sigmaSquared: 1 });
  for (let i = 0; i < 500; i++) window.learn([1, 1], random.normal());
  expect(window.predict([1, 1])).toBeCloseTo(window.targets.reduce((a, b) => a + b) / 20, 6);
});

test("the swarm finds the deepest of Rastrigin's many minima", () => {
  const rastrigin = (position) =>
    position.reduce((total, x) => total + x * x + 10 - 10 * Math.cos(2 * Math.PI * x), 0);
  const bounds = [
    [-4, 5],
    [-5, 4],
  ];
  expect(
    minimiseBySwarm(rastrigin, bounds, { particles: 30, iterations: 80 }, new Random(5)).cost,
  ).toBeLessThan(0.01);
});

test("tuning ends inside its bounds, and predicts new data far better than the dissertation's values", () => {
  const random = new Random(6);
  const [training, fresh] = [draw(40, random, 0.1), draw(300, random, 0)];
  const errorWith = (tuning) => {
    const { predict } = fitLsSvm(training, tuning);
    return Math.hypot(...fresh.inputs.map((input, i) => predict(input) - fresh.targets[i])) / Math.sqrt(300);
  };
  const tuned = tuneLsSvm(training, FULL_TUNING, random);
  expect(tuned.sigmaSquared).toBeGreaterThan(1);
  expect(tuned.sigmaSquared).toBeLessThan(FULL_TUNING.sigmaSquared[1]);
  expect(errorWith(tuned)).toBeLessThan(errorWith({ gamma: 5000, sigmaSquared: 0.01 }) / 4);
});

test.each([
  [0.995, 5, 4.032],
  [0.9995, 10, 4.587],
  [0.9995, 120, 3.373],
])("Student's %f quantile at %i degrees is the tables' %f", (probability, degrees, tabled) => {
  expect(Math.abs(studentQuantile(normalQuantile(probability), degrees) / tabled - 1)).toBeLessThan(0.02);
});
