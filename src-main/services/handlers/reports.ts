import type { reportRoutes } from '#shared/api/reports.ts';
import type { Handlers } from '../context.ts';

export const reportHandlers: Handlers<typeof reportRoutes> = {};
