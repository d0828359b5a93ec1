import type { Random } from '../math/random.ts';
import { clamp } from '../math/statistics.ts';
import { fitLsSvm, type Hyperparameters, type Samples } from './ls-svm.ts';

export type Bounds = readonly [low: number, high: number];

export interface SwarmSize {
  particles: number;
  iterations: number;
}

export interface TuningPlan extends SwarmSize {
  gamma: Bounds;
  sigmaSquared: Bounds;
}

/** The dissertation's 50 iterations, over wider bounds than its own. For inputs of about unit spread. */
export const FULL_TUNING: TuningPlan = {
  particles: 20,
  iterations: 50,
  gamma: [0.1, 1e5],
  sigmaSquared: [0.01, 1000],
};

// Clerc and Kennedy's constriction values, under which a swarm settles without a limit on speed.
const INERTIA = 0.7298;
const PULL = 1.49618;

/** Particle swarm optimisation: v' = w·v + c·r₁·(own best - x) + c·r₂·(swarm's best - x), x' = x + v'. */
export function minimiseBySwarm(
  cost: (position: readonly number[]) => number,
  bounds: readonly Bounds[],
  { particles, iterations }: SwarmSize,
  random: Random,
): { position: number[]; cost: number } {
  const swarm = Array.from({ length: particles }, () => {
    const position = bounds.map(([low, high]) => random.between(low, high));
    return { position, velocity: bounds.map(() => 0), best: { position, cost: Infinity } };
  });
  let leader = swarm[0].best;
  for (let iteration = 0; iteration < iterations; iteration++) {
    for (const particle of swarm) {
      const { position, velocity } = particle;
      const here = { position, cost: cost(position) };
      if (here.cost < particle.best.cost) particle.best = here;
      if (here.cost < leader.cost) leader = here;
      particle.position = position.map((x, axis) => {
        const own = random.uniform() * (particle.best.position[axis] - x);
        const shared = random.uniform() * (leader.position[axis] - x);
        velocity[axis] = INERTIA * velocity[axis] + PULL * (own + shared);
        return clamp(x + velocity[axis], ...bounds[axis]);
      });
    }
  }
  return leader;
}

/** γ and σ² of the least leave-one-out error, sought on log scales. Training error would always pick the bounds. */
export function tuneLsSvm(samples: Samples, plan: TuningPlan, random: Random): Hyperparameters {
  const tuningAt = ([gamma, sigmaSquared]: readonly number[]): Hyperparameters => ({
    gamma: Math.exp(gamma),
    sigmaSquared: Math.exp(sigmaSquared),
  });
  const squaredError = (position: readonly number[]): number =>
    fitLsSvm(samples, tuningAt(position)).leaveOneOut.reduce((total, error) => total + error * error, 0);
  const bounds = [plan.gamma, plan.sigmaSquared].map(([low, high]): Bounds => [
    Math.log(low),
    Math.log(high),
  ]);
  return tuningAt(minimiseBySwarm(squaredError, bounds, plan, random).position);
}
