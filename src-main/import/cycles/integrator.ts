import { Meter } from './meter.ts';
import type { Sample } from './sample.ts';
import { Stretch, Swings } from './stretch.ts';

/** Beyond these a temperature is an open sensor; exactly 0 is an absent one. */
const [COLDEST, HOTTEST] = [-100, 300];

function isTemperature(degrees: number): boolean {
  return degrees > COLDEST && degrees < HOTTEST && degrees !== 0;
}

/** Adds up rows, in constant memory, into the charges and discharges of each numbered cycle. */
export class Integrator {
  /** Σ sign(I)·ΔV within steps: positive if positive current charges. */
  voltageAgreement = 0;
  /** The first row's counter, which the file did not see rise. */
  countedBefore = 0;
  private readonly swings = new Swings();
  private readonly capacity = new Meter();
  private readonly energy = new Meter();
  private stretch?: Stretch;
  private time = NaN;
  private current = 0;
  private voltage = NaN;
  private step = NaN;
  private direction = 0;
  private unsigned = false;
  private signed = false;
  private lastDischargeCount = NaN;
  private lastChargeCount = NaN;
  /** How long the current was taken to flow before its first row. */
  private leadIn = 0;
  /** Counted over integrated charge within steps, which makes up for a wrong unit of time. */
  private counted = 0;
  private integrated = 0;

  get endsInDischarge(): boolean {
    return this.current < 0;
  }

  add(sample: Sample): void {
    const current = this.signedCurrent(sample);
    const direction = Math.sign(current);
    const previous = this.stretch;
    const stretch = this.stretchFor(sample, direction);
    const turned = direction !== Math.sign(this.current);
    const atBoundary =
      turned || stretch !== previous || (sample.step !== this.step && !Number.isNaN(sample.step));
    const seconds = sample.time - this.time || 0;
    if (!previous && direction < 0)
      this.countedBefore = Math.abs(sample.capacity.discharge || sample.capacity.shared || 0);

    // A cycler logs the end of each step, so the interval before a step's first row belongs to that step.
    const flowing = atBoundary && sample.stepTime < seconds ? sample.stepTime : seconds;
    const charge = ((atBoundary ? current : (current + this.current) / 2) * flowing) / 3600;
    const voltage = atBoundary ? sample.voltage : (sample.voltage + this.voltage) / 2;
    this.integrate(stretch, charge, voltage, current);
    if (!atBoundary && this.leadIn > 10 * seconds && seconds > 0) this.takeBackLeadIn(stretch, seconds);
    this.leadIn = turned && Number.isNaN(sample.stepTime) ? seconds : 0;
    if (!atBoundary) this.voltageAgreement += direction * (sample.voltage - this.voltage) || 0;

    if (direction !== 0) this.direction = direction;
    this.count(stretch, sample, charge, voltage, atBoundary);
    this.observe(stretch, sample, seconds, direction);
    this.time = sample.time;
    this.current = current;
    this.voltage = sample.voltage;
    this.step = sample.step;
  }

  /** The step's state decides the sign; failing that, the one counter that is rising; failing that, the file. */
  private signedCurrent({ current: given, state, capacity }: Sample): number {
    const current = Number.isNaN(given) ? this.current : given;
    const onlyDischargeRose =
      capacity.discharge > this.lastDischargeCount && !(capacity.charge > this.lastChargeCount);
    const onlyChargeRose =
      capacity.charge > this.lastChargeCount && !(capacity.discharge > this.lastDischargeCount);
    this.lastDischargeCount = capacity.discharge;
    this.lastChargeCount = capacity.charge;
    if (given < 0) this.signed = true;
    if (state !== undefined) {
      if (state < 0 && current > 0) this.unsigned = true;
      return state * Math.abs(current);
    }
    if (this.signed || current <= 0 || onlyChargeRose) return current;
    if (onlyDischargeRose) this.unsigned = true;
    return onlyDischargeRose || (this.unsigned && this.direction < 0) ? -current : current;
  }

  private stretchFor(sample: Sample, direction: number): Stretch {
    let { stretch } = this;
    const cycle = Number.isNaN(sample.cycle) ? (stretch?.cycle ?? NaN) : Math.floor(sample.cycle);
    const isNewCycle = !Object.is(cycle, stretch?.cycle);
    if (!stretch || isNewCycle || direction * stretch.direction < 0) {
      if (stretch) this.swings.add(stretch);
      if (isNewCycle) this.swings.close();
      stretch = this.stretch = new Stretch(cycle, direction === 0 ? sample.clock() : '');
    }
    if (stretch.direction === 0 && direction !== 0) {
      stretch.direction = direction;
      stretch.clock = sample.clock();
    }
    return stretch;
  }

  private integrate(stretch: Stretch, charge: number, voltage: number, current: number): void {
    if (current > 0) {
      stretch.integratedIn += charge;
      stretch.integratedEnergyIn += charge * voltage || 0;
    } else if (current < 0) {
      stretch.integratedOut -= charge;
      stretch.integratedEnergyOut -= charge * voltage || 0;
      stretch.currentByCharge += charge * current;
    }
  }

  /** A first interval far longer than the next was an unlogged rest, not current. */
  private takeBackLeadIn(stretch: Stretch, seconds: number): void {
    this.integrate(stretch, (-this.current * (this.leadIn - seconds)) / 3600, this.voltage, this.current);
  }

  private count(
    stretch: Stretch,
    sample: Sample,
    charge: number,
    voltage: number,
    atBoundary: boolean,
  ): void {
    const { capacity, energy, direction } = this;
    const expected = this.counted > 0 ? (charge * this.counted) / this.integrated : charge;
    capacity.read(sample.capacity, expected, atBoundary, direction);
    energy.read(sample.energy, expected * voltage || 0, atBoundary, direction);
    stretch.countedIn += capacity.charged;
    stretch.countedOut += capacity.discharged;
    stretch.energyIn += energy.charged;
    stretch.energyOut += energy.discharged;
    if (atBoundary || charge === 0) return;
    this.counted += capacity.charged + capacity.discharged;
    this.integrated += Math.abs(charge);
  }

  private observe(stretch: Stretch, sample: Sample, seconds: number, direction: number): void {
    const { voltage, cellTemperature, ambientTemperature, resistance } = sample;
    if (voltage > stretch.highestVoltage) stretch.highestVoltage = voltage;
    if (direction < 0 && voltage > stretch.dischargeTop) stretch.dischargeTop = voltage;
    if (direction < 0 && voltage < stretch.dischargeBottom) stretch.dischargeBottom = voltage;
    if (isTemperature(cellTemperature)) {
      stretch.cellDegreeSeconds += cellTemperature * seconds;
      stretch.cellSeconds += seconds;
      stretch.coolest = Math.min(stretch.coolest, cellTemperature);
    }
    if (isTemperature(ambientTemperature)) {
      stretch.ambientDegreeSeconds += ambientTemperature * seconds;
      stretch.ambientSeconds += seconds;
    }
    if (resistance > 0) {
      stretch.resistanceSum += resistance;
      stretch.resistanceCount++;
    }
  }

  /** Elapsed time has begun again. */
  restart(): void {
    this.time = NaN;
    this.capacity.restart();
    this.energy.restart();
  }

  finish(): Stretch[] {
    if (this.stretch) this.swings.add(this.stretch);
    this.stretch = undefined;
    return this.swings.close();
  }
}
