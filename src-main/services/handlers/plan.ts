import type { planRoutes } from '#shared/api/plan.ts';
import type { Handlers } from '../context.ts';

export const planHandlers: Handlers<typeof planRoutes> = {};
