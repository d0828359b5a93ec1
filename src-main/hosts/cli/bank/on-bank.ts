import type { Command } from 'commander';
import type { BankInfo } from '#shared/domain/bank.ts';
import { countOf } from '#shared/format.ts';
import type { Backend } from '../../../services/backend.ts';
import { chooseBank } from '../choose-bank.ts';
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

export function onBank(
  name: string,
  options: BankOptions,
  work: (backend: Backend, bank: BankInfo) => Promise<void>,
): Promise<void> {
  return withWorkspace(options, async (backend) =>
    work(backend, chooseBank(await backend.call('banks.list', {}), name)),
  );
}

export function printBank(bank: BankInfo, { json }: BankOptions): void {
  if (json) return printJson({ bank });
  const cells = `${countOf(bank.failed, 'failed cell')}, ${bank.censored} censored, ${bank.excluded} excluded`;
  printLine(
    `${bank.name}${bank.simulated ? ' (simulated data)' : ''}, revision ${bank.revision}: ${cells}. ${bank.change}.`,
  );
}
