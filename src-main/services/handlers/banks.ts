import type { bankRoutes } from '#shared/api/banks.ts';
import { NO_NOTES } from '#shared/domain/bank.ts';
import { InputError } from '#shared/errors.ts';
import { countOf } from '#shared/format.ts';
import { getBank, listBanks } from '../../store/banks.ts';
import { getUnit, readRecord } from '../../store/units.ts';
import { admit } from '../bank-admission.ts';
import type { Handlers } from '../context.ts';

export const bankHandlers: Handlers<typeof bankRoutes> = {
  'banks.list': (_, { db }) => listBanks(db),

  'banks.addUnits': ({ bankId, name = 'Failure bank', unitIds }, context) => {
    const { db, job } = context;
    const units = [...new Set(unitIds)].map((id) => getUnit(db, id));
    if (units.length === 0) throw new InputError('Choose at least one unit.');
    const bank = bankId === undefined ? null : getBank(db, bankId);
    const applicants = units.map((unit) => ({
      record: readRecord(db, unit),
      notes: { ...NO_NOTES, faultKind: unit.faultKind },
      simulated: unit.simulated,
    }));
    const facts = bank ?? { ...units[0], name, chemistry: '', notes: '' };
    return job(`Banking ${countOf(units.length, 'unit')}`, (watch) =>
      admit(context, bank, facts, applicants, watch),
    );
  },
};
