// npm run bench -- [SUITE...]   Each suite is a *.bench.ts file here, and gets a process of its own.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { installAndBuild } from '../../resources/scripts/checkout.cjs';

const all = readdirSync(import.meta.dirname).flatMap((file) => /^(.*)\.bench\.ts$/.exec(file)?.[1] ?? []);
const suites = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = suites.find((suite) => !all.includes(suite));
if (unknown) throw new Error(`There is no suite "${unknown}". Choose from ${all.join(', ')}.`);

installAndBuild();
console.log(`${cpus().length} cores, ${cpus()[0].model}, Node ${process.versions.node}`);
for (const suite of suites) {
  console.log(`\n${suite}`);
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, `${suite}.bench.ts`)], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
