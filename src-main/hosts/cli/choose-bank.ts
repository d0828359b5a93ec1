import type { BankInfo } from '#shared/domain/bank.ts';
import { InputError } from '#shared/errors.ts';

/** The bank of that name or, if none is named, the only one. Of deleted banks that share a name, the latest. */
export function chooseBank(banks: readonly BankInfo[], name: string | undefined): BankInfo {
  const bank =
    name === undefined && banks.length === 1 ? banks[0] : banks.findLast((one) => one.name === name);
  if (bank) return bank;
  const absent = name === undefined ? '' : `There is no bank "${name}". `;
  const names = banks.map((one) => `"${one.name}"`).join(', ');
  throw new InputError(
    absent +
      (names
        ? `Name one of the banks: ${names}.`
        : 'The workspace has no bank. Make one with cellspan bank.'),
  );
}
