import type { Command } from 'commander';
import type { Admission } from '#shared/api/banks.ts';
import type { Call } from '#shared/api/index.ts';
import { InputError } from '#shared/errors.ts';
import { chooseBank } from '../choose-bank.ts';
import { collect } from '../options.ts';
import { printJson, warn } from '../output.ts';
import { addReadingOptions, readingFrom } from '../reading-options.ts';
import { withWorkspace } from '../with-workspace.ts';
import { addMemberOptions, type MemberOptions, notesFrom } from './member-options.ts';
import { type BankOptions, onBank, printBank, subcommand } from './on-bank.ts';

interface AddOptions extends BankOptions, MemberOptions {
  unit?: string[];
  failed?: boolean;
  all?: boolean;
}

async function chosenUnits(call: Call, { unit: names = [], failed, all }: AddOptions): Promise<number[]> {
  const units = await call('units.list', {});
  const absent = names.find((name) => !units.some((unit) => unit.name === name));
  if (absent !== undefined) throw new InputError(`The workspace has no unit "${absent}".`);
  return units
    .filter(({ name, summary }) => all || names.includes(name) || (failed && summary.life !== null))
    .map(({ id }) => id);
}

function add(name: string, files: string[], options: AddOptions): Promise<void> {
  const wantsUnits = Boolean(options.unit ?? options.failed ?? options.all);
  if (wantsUnits === files.length > 0)
    throw new InputError('Give either files, or units with --unit, --failed or --all.');
  return withWorkspace(options, async (backend) => {
    const { call } = backend;
    const banks = await call('banks.list', {});
    const notes = notesFrom(options);
    let admission: Admission & { warnings?: string[] };
    if (wantsUnits) {
      const bankId = banks.find((bank) => bank.name === name)?.id;
      admission = await call('banks.addUnits', {
        bankId,
        name,
        notes,
        unitIds: await chosenUnits(call, options),
      });
    } else {
      const fileIds = files.map((path) => backend.files.admit(path).id);
      admission = await call('banks.addFiles', {
        bankId: chooseBank(banks, name).id,
        notes,
        fileIds,
        reading: readingFrom(options),
      });
    }
    const { bankId, added, refused, warnings = [] } = admission;
    [...warnings, ...refused.map((cell) => `${cell.name} is left out: it ${cell.reason}.`)].forEach(warn);
    const { bank } = await call('banks.get', { id: bankId });
    if (options.json) printJson({ bank, added, refused });
    else printBank(bank, options);
  });
}

export function defineMembers(command: Command): void {
  const adding = subcommand(
    command,
    'add <bank> [file...]',
    "Add the workspace's units, which makes the bank if need be, or the cells in files.",
  )
    .option('--unit <name>', 'this unit; may be given several times', collect)
    .option('--failed', 'every failed unit')
    .option('--all', 'every unit; those still running count as censored');
  addReadingOptions(addMemberOptions(adding));
  adding.action(add);

  addMemberOptions(
    subcommand(command, 'edit <bank> <cell...>', 'Annotate, trim, exclude or correct members.'),
  ).action((name: string, names: string[], options: BankOptions & MemberOptions) =>
    onBank(name, options, async ({ call }, { id }) =>
      printBank(await call('banks.editMembers', { id, names, changes: notesFrom(options) }), options),
    ),
  );

  subcommand(command, 'remove <bank> <cell...>', 'Remove members. "revert" brings them back.').action(
    (name: string, names: string[], options: BankOptions) =>
      onBank(name, options, async ({ call }, { id }) =>
        printBank(await call('banks.removeMembers', { id, names }), options),
      ),
  );
}
