import type { BankInfo } from '../domain/bank.ts';
import { id, ids, name, reads, writes } from './route.ts';

export interface Admission {
  bankId: number;
  added: string[];
  refused: { name: string; reason: string }[];
}

export const bankRoutes = {
  'banks.list': reads({}).returns<BankInfo[]>(),
  /** Adds to the bank `bankId`, or to a new one called `name` that takes after the first unit. */
  'banks.addUnits': writes({
    bankId: id.optional(),
    name: name.optional(),
    unitIds: ids,
  }).returns<Admission>(),
};
