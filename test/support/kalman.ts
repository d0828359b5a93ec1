/** The exact posterior of level' = level + slope·dt + w, slope' = slope + u, y = level + v after each measurement. */
export function kalmanTrend({ time, value }, { level, levelSd, slope, slopeSd, w, u, v }, startTime = 0) {
  let [p00, p01, p11] = [levelSd ** 2, 0, slopeSd ** 2];
  return Array.from(time, (at, i) => {
    const dt = at - (i > 0 ? time[i - 1] : startTime);
    level += slope * dt;
    [p00, p01, p11] = [p00 + 2 * dt * p01 + dt * dt * p11 + w * w * dt, p01 + dt * p11, p11 + u * u * dt];
    const [k0, k1] = [p00 / (p00 + v * v), p01 / (p00 + v * v)];
    const surprise = value[i] - level;
    [level, slope] = [level + k0 * surprise, slope + k1 * surprise];
    [p00, p01, p11] = [(1 - k0) * p00, (1 - k0) * p01, p11 - k1 * p01];
    return { level, levelSd: Math.sqrt(p00), slope, slopeSd: Math.sqrt(p11) };
  });
}

/** The same model, for a particle filter. */
export function trendModel({ level, levelSd, slope, slopeSd, w, u, v }) {
  return {
    dimension: 2,
    parameters: [1],
    measurementSd: v,
    initialise([levels, slopes], random) {
      levels.set(levels.map(() => level + levelSd * random.normal()));
      slopes.set(slopes.map(() => slope + slopeSd * random.normal()));
    },
    advance([levels, slopes], count, _time, dt, random) {
      for (let i = 0; i < count; i++) {
        levels[i] += slopes[i] * dt + w * Math.sqrt(dt) * random.normal();
        slopes[i] += u * Math.sqrt(dt) * random.normal();
      }
    },
    levels: ([levels]) => levels,
  };
}

/** One path of a state model, as measured at the given times. */
export function measurePath(model, times, random, startTime = 0) {
  const states = Array.from({ length: model.dimension }, () => new Float64Array(1));
  model.initialise(states, random);
  const value = Float64Array.from(times, (at, i) => {
    const before = i > 0 ? times[i - 1] : startTime;
    model.advance(states, 1, before, at - before, random);
    return model.levels(states, 1, at)[0] + model.measurementSd * random.normal();
  });
  return { time: Float64Array.from(times), value };
}
