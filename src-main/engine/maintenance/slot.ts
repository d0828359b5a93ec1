/** The units in one slot and, for each other slot, the one among them that it costs least to move there. */
export class Slot {
  readonly units = new Set<number>();
  /** By destination; Infinity while the slot is empty. */
  readonly moveCost: Float64Array;
  readonly mover: Int32Array;
  private readonly index: number;
  private readonly costs: readonly Float64Array[];

  constructor(index: number, costs: readonly Float64Array[], destinations: number) {
    this.index = index;
    this.costs = costs;
    this.moveCost = new Float64Array(destinations).fill(Infinity);
    this.mover = new Int32Array(destinations);
  }

  add(unit: number): void {
    this.units.add(unit);
    this.consider(unit, 0, this.mover.length - 1);
  }

  remove(unit: number): void {
    this.units.delete(unit);
    const [first, last] = [this.mover.indexOf(unit), this.mover.lastIndexOf(unit)];
    if (first < 0) return;
    this.moveCost.fill(Infinity, first, last + 1);
    for (const other of this.units) this.consider(other, first, last);
  }

  private consider(unit: number, first: number, last: number): void {
    const { moveCost, mover } = this;
    const costs = this.costs[unit];
    const here = costs[this.index];
    for (let to = first; to <= last; to++) {
      if (costs[to] - here >= moveCost[to]) continue;
      moveCost[to] = costs[to] - here;
      mover[to] = unit;
    }
  }
}
