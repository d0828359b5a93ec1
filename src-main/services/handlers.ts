import type { ROUTES } from '#shared/api/index.ts';
import type { workspaceRoutes } from '#shared/api/workspace.ts';
import type { Handlers } from './context.ts';
import { alarmHandlers } from './handlers/alarms.ts';
import { backtestHandlers } from './handlers/backtests.ts';
import { bankHandlers } from './handlers/banks.ts';
import { forecastHandlers } from './handlers/forecasts.ts';
import { importHandlers } from './handlers/imports.ts';
import { planHandlers } from './handlers/plan.ts';
import { reportHandlers } from './handlers/reports.ts';
import { unitHandlers } from './handlers/units.ts';

/** Every route that works within an open workspace. */
export const HANDLERS: Handlers<Omit<typeof ROUTES, keyof typeof workspaceRoutes>> = {
  ...importHandlers,
  ...unitHandlers,
  ...alarmHandlers,
  ...bankHandlers,
  ...forecastHandlers,
  ...backtestHandlers,
  ...planHandlers,
  ...reportHandlers,
};
