import { Command, CommanderError } from 'commander';
import { toFailure } from '#shared/errors.ts';
import { VERSION } from '../../services/version.ts';
import { printable } from './output.ts';

/** In the order of the help. Only the command asked for is loaded. */
const COMMANDS: Record<string, () => Promise<{ define(command: Command): void }>> = {
  predict: () => import('./commands/predict.ts'),
  inspect: () => import('./commands/inspect.ts'),
  diagnose: () => import('./commands/diagnose.ts'),
  backtest: () => import('./commands/backtest.ts'),
  import: () => import('./commands/import.ts'),
  bank: () => import('./commands/bank.ts'),
  plan: () => import('./commands/plan.ts'),
  report: () => import('./commands/report.ts'),
  serve: () => import('./commands/serve.ts'),
};

async function run(args: string[]): Promise<void> {
  const program = new Command('cellspan')
    .description('Battery prognostics: alarms, remaining life and maintenance plans from cycler files.')
    .version(VERSION)
    .exitOverride();
  for (const name of Object.hasOwn(COMMANDS, args[0]) ? [args[0]] : Object.keys(COMMANDS)) {
    (await COMMANDS[name]()).define(program.command(name));
  }
  await program.parseAsync(args, { from: 'user' });
}

// A reader that has had enough, such as `head`, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`cellspan: the output could not be written (${error.message}).`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

run(process.argv.slice(2)).catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const { kind, message } = toFailure(error);
  console.error(`cellspan: ${message.split('\n').map(printable).join('\n')}`);
  process.exitCode = kind === 'input' ? 2 : 1;
});
