import { mean } from '#main/engine/math/statistics.ts';
import { forecaster } from './forecasting.ts';

const CUTS = [0.2, 0.4, 0.6, 0.8];
const LEVELS = { p05: 0.05, p50: 0.5, p95: 0.95 };
export const FIGURES = ['error', 'hit', 'cover', 'width', 'loss'];

/** A forecast that lacks a quantile is graded as if all three were twice the life. */
function grade({ eol, time }, life) {
  const none = Object.keys(LEVELS).some((key) => eol[key] === null);
  const q = none ? { p05: 2 * life, p50: 2 * life, p95: 2 * life } : eol;
  const pinballs = Object.entries(LEVELS).map(
    ([key, level]) => (life - q[key]) * (level - Number(life < q[key])),
  );
  return {
    error: Math.abs(q.p50 - life) / life,
    hit: Number(Math.abs(q.p50 - life) <= 0.2 * (life - time)),
    cover: Number(q.p05 <= life && life <= q.p95),
    width: (q.p95 - q.p05) / life,
    loss: mean(pinballs) / life,
    none,
  };
}

/**
 * Forecasts each failed unit at 20, 40, 60 and 80 % of its life, from a bank of the units outside its fold
 * (one unit a fold up to ten units, else five folds). Figures are in %. `chooseBank` can shrink the bank.
 */
export function scoreFleet(
  { records, threshold, lives },
  method,
  { settings, chooseBank = (bank) => bank } = {},
) {
  const names = [...lives.keys()].sort();
  const folds = names.length <= 10 ? names.length : 5;
  const grades = Array.from({ length: folds }, (_, fold) => {
    const tested = new Set(names.filter((_, i) => i % folds === fold));
    const bank = chooseBank(
      records.filter(({ name }) => !tested.has(name)),
      fold,
    );
    const forecast = forecaster({ method, threshold, bank, settings });
    return records
      .filter(({ name }) => tested.has(name))
      .flatMap((record) => {
        const life = lives.get(record.name);
        return CUTS.map((cut) => grade(forecast(record, { at: cut * life }), life));
      });
  }).flat();
  const figures = FIGURES.map((key) => [key, 100 * mean(grades.map((graded) => graded[key]))]);
  return { ...Object.fromEntries(figures), none: grades.filter(({ none }) => none).length };
}
