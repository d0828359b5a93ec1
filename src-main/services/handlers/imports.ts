import type { importRoutes } from '#shared/api/imports.ts';
import type { Handlers } from '../context.ts';

export const importHandlers: Handlers<typeof importRoutes> = {};
