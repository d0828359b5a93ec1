import { Random } from '#main/engine/math/random.ts';
import { mean } from '#main/engine/math/statistics.ts';
import { screen } from '#main/engine/series/screen.ts';
import { isValid } from '#shared/domain/flags.ts';
import { pickRows } from '#shared/domain/record.ts';
import { forecaster } from './forecasting.ts';

const CUTS = [0.2, 0.4, 0.6, 0.8];
const LEVELS = { p05: 0.05, p50: 0.5, p95: 0.95 };
export const FIGURES = ['error', 'hit', 'cover', 'width', 'loss'];

/** A missing quantile counts as twice the life, or as the quantile under it if that is later. */
function eachQuantile({ p05, p50, p95 }, life) {
  const low = p05 ?? 2 * life;
  const middle = p50 ?? Math.max(low, 2 * life);
  return { p05: low, p50: middle, p95: p95 ?? Math.max(middle, 2 * life) };
}

/** A forecast that lacks a quantile is graded as if all three were twice the life, unless `openEnded`. */
function grade({ eol, time }, life, openEnded) {
  const none = Object.keys(LEVELS).some((key) => eol[key] === null);
  const q = eachQuantile(none && !openEnded ? {} : eol, life);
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
  {
    settings,
    chooseBank = (bank) => bank,
    folds = lives.size <= 10 ? lives.size : 5,
    openEnded = false,
  } = {},
) {
  const names = [...lives.keys()].sort();
  const grades = Array.from({ length: Math.min(folds, names.length) }, (_, fold) => {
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
        return CUTS.map((cut) => grade(forecast(record, { at: cut * life }), life, openEnded));
      });
  }).flat();
  const figures = FIGURES.map((key) => [key, 100 * mean(grades.map((graded) => graded[key]))]);
  return { ...Object.fromEntries(figures), none: grades.filter(({ none }) => none).length };
}

/** A `chooseBank` that draws `size` failed units, others for each fold. */
export function drawFailures({ lives }, size) {
  return (bank, fold) =>
    new Random('bank size', fold).shuffleInPlace(bank.filter(({ name }) => lives.has(name))).slice(0, size);
}

/** The fleet as if it had been checked only every `step` cycles, and once more when it was taken off test. */
export function thinned(fleet, step) {
  const records = fleet.records.map((record) => {
    const flags = screen(record);
    const valid = [...flags.keys()].filter((row) => isValid(flags[row]));
    const checkOf = (row) => Math.floor((record.time[row] - record.time[valid[0]]) / step);
    const isKept = (row, i) => i === 0 || i === valid.length - 1 || checkOf(row) > checkOf(valid[i - 1]);
    return pickRows(record, valid.filter(isKept));
  });
  return { ...fleet, records };
}

/** The fleet with simulated faults: 1 % each of zeros, gaps, doubled and cut-short cycles, and a run of check-ups. */
export function dirtied(fleet) {
  const records = fleet.records.map((record, unit) => {
    const random = new Random('dirt', unit);
    const value = record.value.map((level, row) => {
      const factor = [0, NaN, 2, random.between(0.3, 0.95)][random.index(100)] ?? 1;
      return level * factor * (row % 100 > 96 ? 1.03 : 1);
    });
    return { ...record, value };
  });
  return { ...fleet, records };
}
