export interface AssignmentProblem {
  /** A row per unit: its cost in each slot and, last, the cost of giving it none. */
  costs: readonly Float64Array[];
  /** How many units each slot takes. */
  capacity: readonly number[];
  /** The first `earlySlots` slots take no more than `stock` units between them. */
  earlySlots: number;
  stock: number;
}

export const NO_SLOT = -1;
const NOBODY = -1;

/**
 * The assignment of least total cost, exactly: a minimum-cost flow by successive shortest paths. Flow runs from a unit
 * to a slot, from an early slot through the stock, and on to the sink. Units enter one at a time, each along the
 * cheapest chain of displacements; node potentials keep the reduced costs non-negative for Dijkstra's search.
 * O(units · (placed units + slots) · slots).
 */
export function assign(problem: AssignmentProblem, progress?: (share: number) => void): Int32Array {
  const flow = new Flow(problem);
  problem.costs.forEach((_, unit) => {
    progress?.(unit / problem.costs.length);
    flow.admit(unit);
  });
  return flow.slotOf;
}

class Flow {
  readonly slotOf: Int32Array;
  private readonly problem: AssignmentProblem;
  /** Nodes are the slots, then the sink, which is also where a unit without a slot goes, then the stock. */
  private readonly sink: number;
  private readonly store: number;
  private readonly members: Set<number>[];
  private readonly potential: Float64Array;
  private readonly distance: Float64Array;
  private readonly settled: Uint8Array;
  /** The node that each was reached from, and the unit that moves along that edge, if any. */
  private readonly cameFrom: Int32Array;
  private readonly mover: Int32Array;

  constructor(problem: AssignmentProblem) {
    this.problem = problem;
    this.sink = problem.capacity.length;
    this.store = this.sink + 1;
    this.slotOf = new Int32Array(problem.costs.length).fill(NO_SLOT);
    this.members = problem.capacity.map(() => new Set());
    this.potential = new Float64Array(this.store + 1);
    this.distance = new Float64Array(this.store + 1);
    this.settled = new Uint8Array(this.store + 1);
    this.cameFrom = new Int32Array(this.store + 1);
    this.mover = new Int32Array(this.store + 1);
  }

  admit(unit: number): void {
    const { distance, potential, sink } = this;
    distance.fill(Infinity);
    this.settled.fill(0);
    this.offerMoves(unit, NO_SLOT, 0);
    for (let node = this.settleNearest(); node !== sink; node = this.settleNearest()) this.expand(node);
    for (let node = 0; node < potential.length; node++)
      potential[node] += Math.min(0, distance[node] - distance[sink]);
    for (let node = sink; node !== NO_SLOT; node = this.cameFrom[node]) {
      const moved = this.mover[node];
      if (moved === NOBODY) continue;
      this.members[this.slotOf[moved]]?.delete(moved);
      this.members[node]?.add(moved);
      this.slotOf[moved] = node === sink ? NO_SLOT : node;
    }
  }

  /** The sink wins a tie, which ends the search early. */
  private settleNearest(): number {
    const { distance, settled } = this;
    let nearest = this.sink;
    for (let node = 0; node < distance.length; node++)
      if (distance[node] < distance[nearest] && !settled[node]) nearest = node;
    settled[nearest] = 1;
    return nearest;
  }

  private expand(node: number): void {
    const { capacity, costs, earlySlots, stock } = this.problem;
    const cost = this.distance[node] + this.potential[node];
    if (node === this.store) {
      let taken = 0;
      for (let slot = 0; slot < earlySlots; slot++) {
        taken += this.members[slot].size;
        if (this.members[slot].size > 0) this.offerEdge(node, slot, cost);
      }
      if (taken < stock) this.offerEdge(node, this.sink, cost);
      return;
    }
    if (this.members[node].size < capacity[node])
      this.offerEdge(node, node < earlySlots ? this.store : this.sink, cost);
    for (const unit of this.members[node]) this.offerMoves(unit, node, cost - costs[unit][node]);
  }

  private offerEdge(from: number, to: number, cost: number): void {
    if (this.settled[to] || cost - this.potential[to] >= this.distance[to]) return;
    this.distance[to] = cost - this.potential[to];
    this.cameFrom[to] = from;
    this.mover[to] = NOBODY;
  }

  private offerMoves(unit: number, from: number, base: number): void {
    const { distance, potential, settled, cameFrom, mover, sink } = this;
    const costs = this.problem.costs[unit];
    for (let to = 0; to <= sink; to++) {
      const reached = base + costs[to] - potential[to];
      if (reached < distance[to] && !settled[to]) {
        distance[to] = reached;
        cameFrom[to] = from;
        mover[to] = unit;
      }
    }
  }
}
