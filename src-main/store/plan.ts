import type { IsoDate } from '#shared/domain/calendar.ts';
import { type PlanSettings, planSettings } from '#shared/domain/plan-settings.ts';
import type { Database } from './database.ts';
import { readPreference, writePreference } from './preferences.ts';

export interface UnitPlan {
  usagePerDay: number | null;
  pinnedOn: IsoDate | null;
}

export function readPlanSettings(db: Database): PlanSettings {
  return readPreference(db, 'plan', planSettings);
}

export function writePlanSettings(db: Database, settings: PlanSettings): void {
  writePreference(db, 'plan', settings);
}

export function unitPlans(db: Database): Map<number, UnitPlan> {
  const sql = 'SELECT unit_id AS id, usage_per_day AS usagePerDay, pinned_on AS pinnedOn FROM unit_plans';
  return new Map(db.all<UnitPlan & { id: number }>(sql).map(({ id, ...plan }) => [id, plan]));
}

export function setUsage(db: Database, unitId: number, perDay: number | null): void {
  const sql = `INSERT INTO unit_plans (unit_id, usage_per_day) VALUES (?, ?)
    ON CONFLICT DO UPDATE SET usage_per_day = excluded.usage_per_day`;
  db.run(sql, unitId, perDay);
}

export function setPin(db: Database, unitId: number, date: IsoDate | null): void {
  const sql = `INSERT INTO unit_plans (unit_id, pinned_on) VALUES (?, ?)
    ON CONFLICT DO UPDATE SET pinned_on = excluded.pinned_on`;
  db.run(sql, unitId, date);
}
