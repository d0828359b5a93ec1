import { spawn } from 'node:child_process';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '#shared/errors.ts';
import { Backend } from '../../../services/backend.ts';
import { startBrowserHost } from '../../browser/server.ts';
import { OPTIONS, toInteger } from '../options.ts';
import { printLine, warn } from '../output.ts';
import type { WorkspaceOptions } from '../with-workspace.ts';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { win32: 'explorer.exe', darwin: 'open' };

export function define(command: Command): void {
  command
    .description('Run the application for a browser on this machine. Prints the link to open.')
    .addOption(OPTIONS.workspace())
    .option('--port <n>', 'port on 127.0.0.1 (default: a free one)', toPort)
    .option('--open', 'open the link in the default browser')
    .addOption(OPTIONS.jobs())
    .action(serve);
}

function toPort(text: string): number {
  const port = toInteger(text);
  if (port < 0 || port > 65535) throw new InvalidArgumentError('It must lie between 0 and 65535.');
  return port;
}

async function serve({
  workspace,
  jobs,
  port = 0,
  open,
}: WorkspaceOptions & { port?: number; open?: boolean }): Promise<void> {
  const backend = new Backend({ workers: jobs });
  try {
    await backend.start(workspace);
    if (backend.problem && workspace) throw new InputError(backend.problem);
    if (backend.problem) warn(backend.problem);
    const host = await startBrowserHost(backend, port);
    const stopped = new Promise((resolve) =>
      ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, resolve)),
    );
    printLine(host.url);
    console.error('Cellspan is running: open the link above in a browser. Ctrl+C stops it.');
    if (open)
      spawn(OPENERS[process.platform] ?? 'xdg-open', [host.url], { stdio: 'ignore', detached: true })
        .on('error', () => undefined)
        .unref();
    await stopped;
    host.close();
  } finally {
    await backend.close();
  }
}
