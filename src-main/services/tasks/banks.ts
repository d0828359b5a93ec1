import type { BankFacts, MemberNotes } from '#shared/domain/bank.ts';
import type { UnitRecord } from '#shared/domain/record.ts';
import type { DataSummary } from '#shared/domain/unit.ts';
import { formatLevel } from '#shared/format.ts';
import { type BankUnit, sharesMeasurements, toBankUnit, whyUnusable } from '../../engine/prognosis/bank.ts';
import { memberEntry } from '../../engine/prognosis/member.ts';
import { median } from '../../engine/math/statistics.ts';
import { initialLevel } from '../../engine/series/end-of-life.ts';
import { validHistory } from '../../engine/series/history.ts';
import { measurementsFingerprint, summarise } from '../../engine/series/summary.ts';

export interface Candidate {
  record: UnitRecord;
  notes: MemberNotes;
}

export interface Verdict {
  fingerprint: string;
  summary: DataSummary;
  /** Why it should not be in the bank; null if it may. */
  objection: string | null;
}

/** A first level further than this factor from the bank's usual one belongs to a cell of another size. */
const SAME_SCALE = 1.6;

/** Sums up candidates under a bank's criterion, and holds each against the members and the candidates before it. */
export function judge({
  facts,
  members,
  candidates,
}: {
  facts: BankFacts;
  members: UnitRecord[];
  candidates: Candidate[];
}): Verdict[] {
  const admitted = members.map((record) => ({ ...validHistory(record), name: record.name }));
  const entries = candidates.map(({ record, notes }) => memberEntry(record, notes, facts.criterion));
  const units = entries.map((entry) => toBankUnit(entry, facts.criterion));
  const usualLevel = median(
    (admitted.length ? admitted : units.filter((unit) => !whyUnusable(unit))).map(initialLevel),
  );
  return candidates.map(({ record }, i) => {
    const unit = units[i];
    const twin = admitted.find((other) => unit.time.length > 0 && sharesMeasurements(unit, other));
    const objection =
      misfit(record, facts) ??
      whyUnusable(unit) ??
      otherScale(unit, usualLevel, facts) ??
      (twin ? `has the same measurements as "${twin.name}"` : null);
    if (objection === null) admitted.push(unit);
    const summary = { ...summarise(entries[i].record, unit, facts.criterion), life: unit.life };
    return { fingerprint: measurementsFingerprint(record), summary, objection };
  });
}

function misfit({ indicator, timeUnit }: UnitRecord, facts: BankFacts): string | null {
  if (indicator.key !== facts.indicator.key)
    return `measures ${indicator.label}, and the bank ${facts.indicator.label}`;
  return timeUnit === facts.timeUnit ? null : `counts time in ${timeUnit}, and the bank in ${facts.timeUnit}`;
}

function otherScale(unit: BankUnit, usualLevel: number, { indicator, criterion }: BankFacts): string | null {
  // An indicator that starts near zero is judged against the way it has to go.
  const size = Math.max(Math.abs(usualLevel), Math.abs(criterion.threshold));
  const level = initialLevel(unit);
  const fits = !(
    level - usualLevel > (SAME_SCALE - 1) * size || usualLevel - level > (1 - 1 / SAME_SCALE) * size
  );
  return fits
    ? null
    : `starts at ${formatLevel(level, indicator)}, and the bank's cells near ${formatLevel(usualLevel, indicator)}`;
}
