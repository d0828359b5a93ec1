import type { backtestRoutes } from '#shared/api/backtests.ts';
import type { Handlers } from '../context.ts';

export const backtestHandlers: Handlers<typeof backtestRoutes> = {};
