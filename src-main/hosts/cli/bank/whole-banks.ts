import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { BANK_EXPORTS } from '#shared/api/banks.ts';
import { type Direction, parseThreshold } from '#shared/domain/criterion.ts';
import { TIME_UNITS, type TimeUnit } from '#shared/domain/record.ts';
import { chooseBank } from '../choose-bank.ts';
import { OPTIONS, toCount } from '../options.ts';
import { printJson, printLine } from '../output.ts';
import { withWorkspace } from '../with-workspace.ts';
import { type BankOptions, onBank, printBank, subcommand } from './on-bank.ts';

interface FactOptions extends BankOptions {
  threshold?: string;
  rated?: number;
  confirmations?: number;
  chemistry?: string;
  notes?: string;
}

type CreateOptions = FactOptions & {
  threshold: string;
  indicator?: string;
  timeUnit?: TimeUnit;
  direction?: Direction;
};
type ExportOptions = BankOptions & { out: string; format?: (typeof BANK_EXPORTS)[number]; revision?: number };

function withFacts(command: Command, threshold: Option): Command {
  return command
    .addOption(threshold)
    .addOption(OPTIONS.rated())
    .addOption(OPTIONS.confirmations())
    .option('--chemistry <text>')
    .option('--notes <text>');
}

function say(text: string, result: object, { json }: BankOptions): void {
  if (json) printJson(result);
  else printLine(text);
}

export function defineWholeBanks(command: Command): void {
  withFacts(
    subcommand(command, 'create <bank>', 'Make an empty bank, and the workspace if need be.'),
    OPTIONS.threshold().makeOptionMandatory(),
  )
    .option('--indicator <key>', 'its column in the plain table (default: capacity_ah)')
    .addOption(new Option('--time-unit <unit>', '(default: cycles)').choices(TIME_UNITS))
    .addOption(OPTIONS.direction())
    .action((name: string, options: CreateOptions) => {
      const { indicator, timeUnit, direction, confirmations, chemistry, notes } = options;
      const facts = {
        name,
        indicator,
        timeUnit,
        direction,
        confirmations,
        chemistry,
        notes,
        threshold: parseThreshold(options.threshold, options.rated),
      };
      return withWorkspace({ ...options, create: true }, async ({ call }) =>
        printBank(await call('banks.create', facts), options),
      );
    });

  withFacts(
    subcommand(command, 'set <bank>', "Change a bank's name, threshold or description."),
    OPTIONS.threshold(),
  )
    .option('--name <name>')
    .action((current: string, options: FactOptions & { name?: string }) =>
      onBank(current, options, async ({ call }, { id }) => {
        const { name, confirmations, chemistry, notes } = options;
        const threshold =
          options.threshold === undefined ? undefined : parseThreshold(options.threshold, options.rated);
        printBank(
          await call('banks.update', { id, name, threshold, confirmations, chemistry, notes }),
          options,
        );
      }),
    );

  subcommand(command, 'revert <bank>', 'Undo, by making a new revision equal to an earlier one.')
    .argument('<revision>', 'see "history"', toCount)
    .action((name: string, revision: number, options: BankOptions) =>
      onBank(name, options, async ({ call }, { id }) =>
        printBank(await call('banks.revert', { id, revision }), options),
      ),
    );

  subcommand(
    command,
    'delete <bank>',
    'Delete a bank. Its runs still repeat, and "restore" brings it back.',
  ).action((name: string, options: BankOptions) =>
    onBank(name, options, async ({ call }, bank) => {
      await call('banks.delete', { id: bank.id });
      say(`Deleted ${name}.`, { bank }, options);
    }),
  );

  subcommand(command, 'restore <bank>', 'Bring back a deleted bank.').action(
    (name: string, options: BankOptions) =>
      withWorkspace(options, async ({ call }) => {
        const bank = chooseBank(await call('banks.deleted', {}), name);
        await call('banks.undelete', { id: bank.id });
        printBank(bank, options);
      }),
  );

  subcommand(command, 'export <bank>', 'Write a bank file, or CSV.')
    .requiredOption('--out <file>')
    .addOption(
      new Option('--format <format>', '(default: csv for a .csv file, else bank)').choices(BANK_EXPORTS),
    )
    .option('--revision <n>', 'an earlier revision', toCount)
    .action((name: string, options: ExportOptions) =>
      onBank(name, options, async (backend, { id }) => {
        const { out, revision, format = extname(out).toLowerCase() === '.csv' ? 'csv' : 'bank' } = options;
        await backend.files.saveAs((await backend.call('banks.export', { id, revision, format })).id, out);
        say(`Wrote ${out}.`, { file: out, format }, options);
      }),
    );

  subcommand(command, 'import <file>', 'Read a bank file as a new bank, making the workspace if need be.')
    .option('--name <name>', 'instead of the name in the file')
    .action((file: string, options: BankOptions & { name?: string }) =>
      withWorkspace({ ...options, create: true }, async ({ call, files }) =>
        printBank(await call('banks.import', { fileId: files.admit(file).id, name: options.name }), options),
      ),
    );
}
