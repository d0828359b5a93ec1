import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** The built command line, as users run it. CELLSPAN_CLI=src-main/hosts/cli/main.ts runs the sources instead. */
export const CLI = fileURLToPath(
  new URL(`../../${process.env.CELLSPAN_CLI ?? 'resources/cellspan.cjs'}`, import.meta.url),
);

/** Tests never touch the user's own Cellspan folder. */
export function testEnvironment(home = join(tmpdir(), 'cellspan-test-home')) {
  return { ...process.env, CELLSPAN_HOME: home };
}

export function cellspan(...args) {
  return new Promise((resolve) => {
    const options = { env: testEnvironment(), maxBuffer: 2 ** 30 };
    execFile(process.execPath, [CLI, ...args.map(String)], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

export async function cellspanJson(...args) {
  const { code, stdout, stderr } = await cellspan(...args, '--json');
  if (code !== 0) throw new Error(`cellspan ${args.join(' ')} exited with ${code}: ${stderr}`);
  return JSON.parse(stdout);
}

/** Starts `cellspan serve` and waits for its link. */
export async function serve(home, args = [], cli = CLI) {
  const child = spawn(process.execPath, [cli, 'serve', ...args], { env: testEnvironment(home) });
  const exited = once(child, 'exit');
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const failed = exited.then(() => Promise.reject(new Error(`cellspan serve ended: ${errors}`)));
  const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), failed]);
  const { origin, searchParams } = new URL(url);
  const headers = { Authorization: `Bearer ${searchParams.get('token')}` };
  async function request(method, path, body) {
    const outcome = await (await fetch(origin + path, { method, headers, body })).json();
    if (!outcome.ok) throw new Error(outcome.failure.message);
    return outcome.value;
  }
  return {
    url,
    pid: child.pid,
    call: (route, input = {}) => request('POST', `/api/${route}`, JSON.stringify(input)),
    upload: (name, content) =>
      request('PUT', `/files?${new URLSearchParams({ batch: crypto.randomUUID(), path: name })}`, content),
    stop: (signal = 'SIGTERM') => (child.kill(signal), exited),
  };
}
