import type { IsoDate } from '#shared/domain/calendar.ts';
import { type PlanSettings, planSettings } from '#shared/domain/plan-settings.ts';
import type { OrderState, WorkOrder } from '#shared/domain/plan.ts';
import { InputError } from '#shared/errors.ts';
import type { Database } from './database.ts';
import { readPreference, writePreference } from './preferences.ts';

export interface UnitPlan {
  usagePerDay: number | null;
  pinnedOn: IsoDate | null;
}

const ORDERS = `SELECT work_orders.id, unit_id AS unitId, name AS unitName, state, due_on AS date, note,
  issued_on AS issuedOn, closed_on AS closedOn FROM work_orders JOIN units ON units.id = unit_id WHERE deleted_at IS NULL`;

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

/** By unit id, the instant of the first run on its present measurements. */
export function firstForecastTimes(db: Database): Map<number, string> {
  const sql = `SELECT unit_id AS id, min(runs.created_at) AS at FROM runs
    JOIN units ON units.id = unit_id AND units.series_id = runs.series_id GROUP BY unit_id`;
  return new Map(db.all<{ id: number; at: string }>(sql).map(({ id, at }) => [id, at]));
}

/** The open ones first, by date. */
export function listOrders(db: Database): WorkOrder[] {
  return db.all(`${ORDERS} ORDER BY state <> 'planned', closed_on DESC, due_on, work_orders.id`);
}

export function getOrder(db: Database, id: number): WorkOrder {
  const order = db.get<WorkOrder>(`${ORDERS} AND work_orders.id = ?`, id);
  if (!order)
    throw new InputError('This work order is not in the workspace. Its unit may have been deleted.');
  return order;
}

/** A unit has at most one order that is not cancelled. */
export function standingOrder(db: Database, unitId: number): WorkOrder | null {
  return db.get<WorkOrder>(`${ORDERS} AND unit_id = ? AND state <> 'cancelled'`, unitId) ?? null;
}

export function insertOrder(
  db: Database,
  order: Pick<WorkOrder, 'unitId' | 'date' | 'note' | 'issuedOn'>,
): number {
  const sql = `INSERT INTO work_orders (unit_id, state, due_on, note, issued_on) VALUES (?, 'planned', ?, ?, ?)`;
  return db.run(sql, order.unitId, order.date, order.note, order.issuedOn);
}

export function moveOrder(db: Database, id: number, date: IsoDate): void {
  db.run('UPDATE work_orders SET due_on = ? WHERE id = ?', date, id);
}

export function tookStock(db: Database, id: number): boolean {
  return db.get('SELECT 1 FROM work_orders WHERE id = ? AND took_stock', id) !== undefined;
}

export function writeOrderState(
  db: Database,
  id: number,
  { state, closedOn, fromStock }: { state: OrderState; closedOn: IsoDate | null; fromStock: boolean },
): void {
  const sql = 'UPDATE work_orders SET state = ?, closed_on = ?, took_stock = ? WHERE id = ?';
  db.run(sql, state, closedOn, +fromStock, id);
}

export function unitsWithSpareAlarm(db: Database): number[] {
  const sql = `SELECT DISTINCT unit_id AS id FROM alarms WHERE kind = 'spare' AND withdrawn_at IS NULL`;
  return db.all<{ id: number }>(sql).map(({ id }) => id);
}

/** It stays the same when the workspace is moved or renamed. */
export function firstImportTime(db: Database): string {
  return db.get<{ at: string }>('SELECT created_at AS at FROM units ORDER BY id LIMIT 1')?.at ?? '';
}
