export interface StretchFit {
  count: number;
  meanTime: number;
  meanValue: number;
  slope: number;
  /** Σ (t - mean t)² */
  spread: number;
  /** Of the values about the line. */
  variance: number;
  /** Half the mean squared change between neighbours, trend aside: the part of `variance` that is white noise. */
  whiteVariance: number;
}

/** Running sums of a growing series, from which the least-squares line of any stretch comes in O(1). */
export class LineSums {
  readonly times: number[] = [];
  private readonly sums = [{ t: 0, y: 0, tt: 0, ty: 0, yy: 0, dtdt: 0, dtdy: 0, dydy: 0 }];
  /** Sums are taken about the first point, which keeps their differences accurate. */
  private firstValue = 0;
  private lastValue = 0;

  add(time: number, value: number): void {
    const { times } = this;
    if (times.length === 0) this.firstValue = this.lastValue = value;
    const dt = time - (times.at(-1) ?? time);
    const dy = value - this.lastValue;
    const before = this.sums[times.length];
    times.push(time);
    this.lastValue = value;
    const t = time - times[0];
    const y = value - this.firstValue;
    this.sums.push({
      t: before.t + t,
      y: before.y + y,
      tt: before.tt + t * t,
      ty: before.ty + t * y,
      yy: before.yy + y * y,
      dtdt: before.dtdt + dt * dt,
      dtdy: before.dtdy + dt * dy,
      dydy: before.dydy + dy * dy,
    });
  }

  /** Over the points start ... end - 1, at least three. */
  fit(start: number, end: number): StretchFit {
    const from = this.sums[start];
    const second = this.sums[start + 1];
    const to = this.sums[end];
    const count = end - start;
    const t = (to.t - from.t) / count;
    const y = (to.y - from.y) / count;
    const spread = to.tt - from.tt - count * t * t;
    const covariance = to.ty - from.ty - count * t * y;
    const slope = covariance / spread;
    const moves =
      to.dydy - second.dydy - 2 * slope * (to.dtdy - second.dtdy) + slope ** 2 * (to.dtdt - second.dtdt);
    return {
      count,
      meanTime: t + this.times[0],
      meanValue: y + this.firstValue,
      slope,
      spread,
      variance: Math.max(0, to.yy - from.yy - count * y * y - slope * covariance) / (count - 2),
      whiteVariance: Math.max(0, moves) / (2 * (count - 1)),
    };
  }
}

export function levelAt({ meanTime, meanValue, slope }: StretchFit, time: number): number {
  return meanValue + slope * (time - meanTime);
}
