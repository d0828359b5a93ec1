import type { Method } from '../method.ts';

export const DATA_DRIVEN_METHODS: Method[] = [];
