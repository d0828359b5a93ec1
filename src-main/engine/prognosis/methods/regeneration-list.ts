import type { Method } from '../method.ts';

export const REGENERATION_METHODS: Method[] = [];
