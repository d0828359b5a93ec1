import type { IsoDate } from '#shared/domain/calendar.ts';
import type { OrderState, WorkOrder } from '#shared/domain/plan.ts';
import { InputError } from '#shared/errors.ts';
import type { Database } from './database.ts';

const ORDERS = `SELECT work_orders.id, unit_id AS unitId, name AS unitName, state, due_on AS date, note,
  issued_on AS issuedOn, closed_on AS closedOn FROM work_orders JOIN units ON units.id = unit_id WHERE deleted_at IS NULL`;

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
