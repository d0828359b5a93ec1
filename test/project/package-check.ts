// npm run test:package [-- --git]   Installs the packed project, or its last commit by git URL, elsewhere and runs it.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { pathToFileURL } from 'node:url';
import { simulateFleet } from '#main/engine/simulation/fleet.ts';
import { serve, testEnvironment } from '../support/cli.ts';
import { plainTable, scratchFolder } from '../support/files.ts';

using folder = scratchFolder();
const cwd = folder.path('lab');
// Without the checkout's own tools and Node on the path, as on a user's machine.
const PATH = process.env.PATH.split(delimiter)
  .filter((entry) => !entry.includes('node_modules'))
  .join(delimiter);
const env = Object.fromEntries(
  Object.entries({ ...testEnvironment(folder.path('home')), PATH }).filter(([key]) => !/^npm_/i.test(key)),
);
const inLab = (command) => execSync(command, { cwd, env, encoding: 'utf8' });

function pack() {
  const printed = execSync(`npm pack --silent --pack-destination "${folder.path()}"`, { encoding: 'utf8' });
  return folder.path(printed.trim().split('\n').at(-1));
}

const source = process.argv.includes('--git') ? `git+${pathToFileURL('.')}` : pack();
folder.write('lab/package.json', '{}');
inLab(`npm install --loglevel=error "${source}"`);

const records = simulateFleet(1, 4, 1, 100);
folder.write('lab/cells.csv', plainTable(records));
const { units } = JSON.parse(
  inLab('npx cellspan predict cells.csv --bank cells.csv --unit SIM-05 --threshold 1.6 --json'),
);
assert.ok(units[0].rul.p50 > 0, 'the installed command forecasts');

inLab('npx cellspan import cells.csv --threshold 1.6 --workspace lab.cellspan');
inLab('npx cellspan report --out report.pdf --workspace lab.cellspan');

const server = await serve(
  folder.path('home'),
  ['--workspace', folder.path('lab', 'lab.cellspan')],
  folder.path('lab/node_modules/cellspan/resources/cellspan.cjs'),
);
try {
  assert.match(await (await fetch(server.url)).text(), /<title>Cellspan/);
  assert.equal((await server.call('units.list')).length, records.length);
} finally {
  await server.stop();
}
console.log('The installed package forecasts, imports, reports and serves.');
