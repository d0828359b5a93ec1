import type { Shape, ShapeContext } from './shape.ts';
import { doubleExponential } from './shapes/double-exponential.ts';
import { exponential } from './shapes/exponential.ts';
import { formula } from './shapes/formula.ts';
import { linear } from './shapes/linear.ts';
import { populationGrowth } from './shapes/population-growth.ts';
import { powerLaw } from './shapes/power-law.ts';

/** The models of `pf`, by the name that `--model` takes. */
export const SHAPES = {
  exponential,
  linear,
  'power-law': powerLaw,
  'double-exponential': doubleExponential,
  'population-growth': populationGrowth,
  formula,
} satisfies Record<string, (context: ShapeContext) => Shape>;

export type ShapeName = keyof typeof SHAPES;
