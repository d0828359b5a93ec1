import type { alarmRoutes } from '#shared/api/alarms.ts';
import type { Handlers } from '../context.ts';

export const alarmHandlers: Handlers<typeof alarmRoutes> = {};
