interface Vertex {
  point: Float64Array;
  cost: number;
}

/** The least cost that the downhill simplex finds from `start`. It stops once the corners' costs are within `tolerance`. */
export function nelderMead(
  cost: (point: Float64Array) => number,
  start: Float64Array,
  { step, iterations, tolerance }: { step: number; iterations: number; tolerance: number },
): Vertex {
  const vertexAt = (point: Float64Array): Vertex => {
    const value = cost(point);
    return { point, cost: Number.isNaN(value) ? Infinity : value };
  };
  const byCost = (a: Vertex, b: Vertex): number => a.cost - b.cost || 0;
  const size = start.length;
  let simplex = Array.from({ length: size + 1 }, (_, corner) =>
    vertexAt(start.map((value, i) => (i === corner ? value + step : value))),
  ).sort(byCost);
  for (
    let iteration = 0;
    iteration < iterations && simplex[size].cost - simplex[0].cost > tolerance;
    iteration++
  ) {
    const [best, worst] = [simplex[0], simplex[size]];
    const others = simplex.slice(0, size);
    const centre = start.map((_, i) => others.reduce((sum, { point }) => sum + point[i], 0) / size);
    const beyondCentre = (factor: number): Vertex =>
      vertexAt(centre.map((at, i) => at + factor * (at - worst.point[i])));
    let next = beyondCentre(1);
    if (next.cost < best.cost) next = [next, beyondCentre(2)].sort(byCost)[0];
    else if (next.cost >= others[size - 1].cost) next = beyondCentre(next.cost < worst.cost ? 0.5 : -0.5);
    simplex =
      next.cost < worst.cost
        ? [...others, next]
        : simplex.map(({ point }) => vertexAt(point.map((at, i) => (at + best.point[i]) / 2)));
    simplex.sort(byCost);
  }
  return simplex[0];
}
