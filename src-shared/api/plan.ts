import { z } from 'zod';
import { isoDate, planSettings, usageRate } from '../domain/plan-settings.ts';
import {
  ORDER_STATES,
  type Plan,
  type PlannedUnit,
  type PolicyReplay,
  type WorkOrder,
} from '../domain/plan.ts';
import { DEFAULT_SEED } from '../domain/run.ts';
import { id, ids, note, reads, writes } from './route.ts';

export const planChoices = {
  /** Today if left out. */
  start: isoDate.optional(),
  /** Thirty days after the start if left out. */
  riskDate: isoDate.optional(),
  /** In place of the workspace's, for this once. */
  settings: planSettings.optional(),
};

export type PlanChoices = z.output<z.ZodObject<typeof planChoices>>;

export const planRoutes = {
  /** From the stored forecasts; those that are missing or outdated are marked. */
  'plan.get': reads(planChoices).returns<Plan>(),
  /** The same in parts, for a large fleet: its units are the `plan.page`s from 0. Equal keys mean equal plans. */
  'plan.outline': reads(planChoices).returns<{
    key: string;
    outline: Omit<Plan, 'units'>;
    pageCount: number;
  }>(),
  /** Only the last few plans are kept. */
  'plan.page': reads({ key: z.string().max(100), page: z.int().min(0) }).returns<PlannedUnit[]>(),
  /** Makes the forecasts that are missing or outdated, and raises and withdraws spare alarms. */
  'plan.refresh': writes({}).returns<{ forecasts: number }>(),
  'plan.settings': reads({}).returns<z.output<typeof planSettings>>(),
  'plan.setSettings': writes({ settings: planSettings }).returns<null>(),
  /** In each unit's time unit per day. Null goes back to the rate in its data. */
  'plan.setUsage': writes({ unitIds: ids, perDay: usageRate.nullable() }).returns<null>(),
  /** Null lifts the pin. A unit's open work order moves to the date. */
  'plan.pin': writes({ unitIds: ids, date: isoDate.nullable() }).returns<null>(),
  /** Several pins and usage rates, and the settings: all of them or none. */
  'plan.keep': writes({
    pins: z.array(z.strictObject({ unitId: id, date: isoDate.nullable() })).max(100_000),
    rates: z.array(z.strictObject({ unitId: id, perDay: usageRate.nullable() })).max(100_000),
    settings: planChoices.settings,
  }).returns<null>(),
  'orders.list': reads({}).returns<WorkOrder[]>(),
  /** Gives the orders' ids. */
  'orders.issue': writes({
    orders: z.array(z.strictObject({ unitId: id, date: isoDate })).max(100_000),
    note: note.default(''),
  }).returns<number[]>(),
  /** `done` retires the unit; `planned` takes that, or a cancellation, back. */
  'orders.setState': writes({ id, state: z.enum(ORDER_STATES), on: isoDate.optional() }).returns<null>(),
  'plan.replay': writes({
    bankId: id,
    method: z.string().max(50).default('auto'),
    seed: z.int().default(DEFAULT_SEED),
    settings: planChoices.settings,
  }).returns<PolicyReplay>(),
  /** The latest replay, as long as its bank, the costs and the engine are unchanged. */
  'plan.lastReplay': reads({}).returns<PolicyReplay | null>(),
};
