const SUMS = [
  'countedIn',
  'countedOut',
  'integratedIn',
  'integratedOut',
  'energyIn',
  'energyOut',
  'integratedEnergyIn',
  'integratedEnergyOut',
  'currentByCharge',
  'cellDegreeSeconds',
  'cellSeconds',
  'ambientDegreeSeconds',
  'ambientSeconds',
  'resistanceSum',
  'resistanceCount',
] as const;

/** The totals of consecutive rows. All that is kept of a time series is a few of these per cycle. */
export class Stretch {
  /** 1 charge, -1 discharge, 0 while no current has flowed. */
  direction = 0;
  cycle: number;
  /** The wall clock when current began to flow. */
  clock: string;
  /** Ah by the cycler's counter. */
  countedIn = 0;
  countedOut = 0;
  /** Ah by the integral of the current. */
  integratedIn = 0;
  integratedOut = 0;
  energyIn = 0;
  energyOut = 0;
  integratedEnergyIn = 0;
  integratedEnergyOut = 0;
  /** Σ |I|·dQ over the discharge: its mean current, unmoved by rests and tails. */
  currentByCharge = 0;
  cellDegreeSeconds = 0;
  cellSeconds = 0;
  ambientDegreeSeconds = 0;
  ambientSeconds = 0;
  resistanceSum = 0;
  resistanceCount = 0;
  coolest = Infinity;
  highestVoltage = -Infinity;
  /** The voltage's range under discharge. */
  dischargeTop = -Infinity;
  dischargeBottom = Infinity;

  constructor(cycle: number, clock: string) {
    this.cycle = cycle;
    this.clock = clock;
  }

  /** Ah put in, less Ah taken out. */
  get net(): number {
    const integrated = this.integratedIn - this.integratedOut;
    return this.integratedIn + this.integratedOut > 0 ? integrated : this.countedIn - this.countedOut;
  }

  absorb(later: Stretch): this {
    for (const key of SUMS) this[key] += later[key];
    this.coolest = Math.min(this.coolest, later.coolest);
    this.highestVoltage = Math.max(this.highestVoltage, later.highestVoltage);
    this.dischargeTop = Math.max(this.dischargeTop, later.dischargeTop);
    this.dischargeBottom = Math.min(this.dischargeBottom, later.dischargeBottom);
    return this;
  }

  copy(): Stretch {
    return Object.assign(new Stretch(this.cycle, this.clock), this);
  }
}

/** A turn of the current that moves less than this share of the largest swing is a pulse, or noise. */
const LEAST_SWING = 0.05;

/** Joins stretches into whole charges and discharges, each taking in the brief reversals within it. */
export class Swings {
  private readonly finished: Stretch[] = [];
  private swing?: Stretch;
  private reversal?: Stretch;
  private largest: number;

  constructor(largest: number = 0) {
    this.largest = largest;
  }

  add(stretch: Stretch): void {
    const { swing } = this;
    if (!swing) this.swing = stretch;
    else if (this.reversal) this.reversal.absorb(stretch);
    else if (stretch.direction * swing.direction < 0) this.reversal = stretch;
    else if (swing.direction === 0) this.swing = stretch.absorb(swing);
    else swing.absorb(stretch);
    if (!swing || !this.reversal) return;

    this.largest = Math.max(this.largest, Math.abs(swing.net));
    const undone = -swing.direction * this.reversal.net;
    if (undone > LEAST_SWING * this.largest) {
      this.finished.push(swing);
      this.swing = this.reversal;
    } else if (undone <= 0) swing.absorb(this.reversal);
    else return;
    this.reversal = undefined;
  }

  /** Ends the swing under way, and gives all so far. */
  close(): Stretch[] {
    if (this.swing) this.finished.push(this.reversal ? this.swing.absorb(this.reversal) : this.swing);
    this.swing = this.reversal = undefined;
    return this.finished;
  }
}
