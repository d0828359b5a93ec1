import type { Method } from '../method.ts';
import { pfRegen } from './pf-regen.ts';

export const REGENERATION_METHODS: Method[] = [pfRegen];
