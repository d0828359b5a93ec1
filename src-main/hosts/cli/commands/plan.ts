import { type Command, InvalidArgumentError } from 'commander';
import { formatMonth } from '#shared/domain/calendar.ts';
import { type PlanSettings, usageRate } from '#shared/domain/plan-settings.ts';
import type { Plan, PolicyReplay } from '#shared/domain/plan.ts';
import * as words from '#shared/plan-words.ts';
import type { Backend } from '../../../services/backend.ts';
import { chooseBank } from '../choose-bank.ts';
import { OPTIONS, toNumber } from '../options.ts';
import { printJson, printLine, printTable, warn } from '../output.ts';
import {
  addPlanOptions,
  checked,
  planChoicesFrom,
  type PlanOptions,
  toDate,
  unitIdOf,
} from '../plan-options.ts';
import { withWorkspace, type WorkspaceOptions } from '../with-workspace.ts';

/** A unit's name, and a value or null for "none". */
type Assignment<Value> = [unit: string, value: Value | null];

interface Options extends PlanOptions, WorkspaceOptions {
  pin?: Assignment<string>[];
  usage?: Assignment<number>[];
  save?: boolean;
  refresh: boolean;
  replay?: string | true;
  method: string;
  seed: number;
  json?: boolean;
}

/** Split at the last equals sign, as a name may hold one. */
function assignments<Value>(parse: (text: string) => Value) {
  return (text: string, earlier: Assignment<Value>[] = []): Assignment<Value>[] => {
    const at = text.lastIndexOf('=');
    if (at < 1) throw new InvalidArgumentError("It must be a unit's name, an equals sign and a value.");
    const value = text.slice(at + 1);
    return [...earlier, [text.slice(0, at), value === 'none' ? null : parse(value)]];
  };
}

export function define(command: Command): void {
  const toRate = (text: string): number => checked(usageRate, toNumber(text));
  command
    .description(
      'Schedule replacements at least expected cost, making any forecast that is missing or outdated.',
    )
    .addOption(OPTIONS.workspace())
    .option('--pin <unit=date>', 'fix a unit\'s day in the workspace; "none" lifts it', assignments(toDate))
    .option(
      '--usage <unit=rate>',
      'keep a unit\'s cycles (or hours) a day in the workspace; "none" forgets it',
      assignments(toRate),
    )
    .option('--save', 'keep the costs and limits given here in the workspace')
    .option('--no-refresh', 'mark missing and outdated forecasts instead of making them')
    .option(
      '--replay [bank]',
      'instead of a plan, what this policy would have cost on a bank of the workspace',
    )
    .option('--method <id>', 'for --replay', 'auto')
    .addOption(OPTIONS.seed())
    .addOption(OPTIONS.jobs())
    .addOption(OPTIONS.json());
  addPlanOptions(command);

  command.action((options: Options) =>
    withWorkspace(options, async (backend) => {
      const choices = await planChoicesFrom(backend, options);
      await keepWishes(backend, options, choices.settings);
      if (options.replay !== undefined) {
        const { method, seed } = options;
        const bankId = await bankIdOf(backend, options.replay);
        const replay = await backend.call('plan.replay', {
          bankId,
          method,
          seed,
          settings: choices.settings,
        });
        return options.json ? printJson(replay) : printReplay(replay, choices.settings);
      }
      if (options.refresh) await backend.call('plan.refresh', {});
      const plan = await backend.call('plan.get', choices);
      const warnings = words.cautionsFor(plan.units, plan).map(({ text }) => text);
      warnings.forEach(warn);
      return options.json ? printJson({ ...plan, warnings }) : printPlan(plan);
    }),
  );
}

/** Every name is looked up before anything is changed. */
async function keepWishes(
  backend: Backend,
  { pin = [], usage = [], save }: Options,
  settings: PlanSettings,
): Promise<void> {
  const withIds = <Value>(given: Assignment<Value>[]): Promise<(readonly [number[], Value | null])[]> =>
    Promise.all(
      given.map(
        async ([name, value]) => [[await unitIdOf(backend, name)], value] as [number[], Value | null],
      ),
    );
  const [pins, rates] = [await withIds(pin), await withIds(usage)];
  for (const [unitIds, date] of pins) await backend.call('plan.pin', { unitIds, date });
  for (const [unitIds, perDay] of rates) await backend.call('plan.setUsage', { unitIds, perDay });
  if (save) await backend.call('plan.setSettings', { settings });
}

async function bankIdOf(backend: Backend, name: string | true): Promise<number> {
  return chooseBank(await backend.call('banks.list', {}), name === true ? undefined : name).id;
}

function printPlan(plan: Plan): void {
  printLine(words.headline(plan));
  if (plan.units.length === 0) return;
  printLine('');
  printTable(
    [
      'Unit',
      'Status',
      'Replace on',
      'Risk by then',
      'Just in time',
      'Lead time',
      `Risk by ${plan.riskDate}`,
      'Usage',
      'Notes',
    ],
    plan.units.map((unit) => [
      unit.name,
      words.statusOf(unit),
      `${unit.date ?? '–'}${unit.fixedBy ? ` (${unit.fixedBy})` : ''}`,
      words.formatRisk(unit.date === null ? null : unit.riskAtDate),
      unit.justInTime?.date ?? '–',
      words.describeLeadTime(unit),
      words.formatRisk(unit.risk),
      unit.failedAt === null ? words.describeUsage(unit) : '',
      [...unit.notes, unit.forecast?.outdated ?? ''].join(' '),
    ]),
  );
  printLine('');
  printTable(
    ['Month', 'Scheduled', 'Spares needed', '90 % interval'],
    plan.spares.map(({ month, scheduled, needed }) => [
      formatMonth(month),
      String(scheduled),
      needed.expected.toFixed(1),
      words.formatRange(needed),
    ]),
  );
  const { withPlan, withoutPlan } = plan.expectedFailures;
  printLine('');
  printLine(
    `Expected cost: ${words.formatCost(plan.expectedCost, plan.settings.currency)}, at ${words.describeCosts(plan.settings)}.`,
  );
  printLine(
    `Further failures expected: ${withPlan.toFixed(1)}, against ${withoutPlan.toFixed(1)} if nothing is replaced.`,
  );
}

function printReplay(replay: PolicyReplay, { currency }: PlanSettings): void {
  printLine(words.describeReplay(replay));
  printLine('');
  printTable(
    ['Policy', 'Failures', 'Mean service', `Cost per 1000 ${replay.timeUnit}`],
    words
      .policyRows(replay, currency)
      .map((row) => [row.policy, row.failures, row.meanService, row.costPerThousand]),
  );
  printLine('');
  printLine(words.describeReplayMethod(replay));
}
