import type { Command } from 'commander';
import type { BankInfo } from '#shared/domain/bank.ts';
import { InputError } from '#shared/errors.ts';
import { countOf } from '#shared/format.ts';
import type { Backend } from '../../../services/backend.ts';
import { OPTIONS } from '../options.ts';
import { printJson, printLine } from '../output.ts';
import { withWorkspace, type WorkspaceOptions } from '../with-workspace.ts';

export interface BankOptions extends WorkspaceOptions {
  json?: boolean;
}

export function subcommand(bank: Command, usage: string, description: string): Command {
  return bank
    .command(usage)
    .description(description)
    .addOption(OPTIONS.workspace())
    .addOption(OPTIONS.json());
}

export function named(banks: readonly BankInfo[], name: string): BankInfo {
  const bank = banks.findLast((candidate) => candidate.name === name);
  if (bank) return bank;
  throw new InputError(
    `There is no bank "${name}". ${banks.length ? `There is: ${banks.map((other) => other.name).join(', ')}.` : 'There is none at all.'}`,
  );
}

export function onBank(
  name: string,
  options: BankOptions,
  work: (backend: Backend, bank: BankInfo) => Promise<void>,
): Promise<void> {
  return withWorkspace(options, async (backend) =>
    work(backend, named(await backend.call('banks.list', {}), name)),
  );
}

export function printBank(bank: BankInfo, { json }: BankOptions): void {
  if (json) return printJson({ bank });
  const cells = `${countOf(bank.failed, 'failed cell')}, ${bank.censored} censored, ${bank.excluded} excluded`;
  printLine(
    `${bank.name}${bank.simulated ? ' (simulated data)' : ''}, revision ${bank.revision}: ${cells}. ${bank.change}.`,
  );
}
