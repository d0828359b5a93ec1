import { execFile } from 'node:child_process';
import { copyFileSync, cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { simulateFleet } from '#main/engine/simulation/fleet.ts';
import { CLI, serve, testEnvironment } from '../support/cli.ts';
import { ARBIN, arbinExport, cycling, fading, semicircle } from '../support/cycler.ts';
import { plainTable, scratchFolder } from '../support/files.ts';
import { sheetOf, workbook } from '../support/reading.ts';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(page, 'utf8');
const folder = scratchFolder();
afterAll(folder.remove);

/** Every example in a page: an indented line, or an inline one that names a file. */
function commandsIn(page) {
  const found = textOf(page).matchAll(
    /^ {4}(?:cellspan|node resources\/cellspan\.cjs) (.+?)(?: +#.*)?$|`cellspan (\w+ \w+\.\w+ [^`]+)`/gm,
  );
  return [...found].map(([, block, inline]) => block ?? inline);
}

async function run(cwd, command) {
  const args = [...command.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
  const home = join(cwd, 'home');
  if (args[0] !== 'serve')
    return promisify(execFile)(process.execPath, [CLI, ...args], {
      cwd,
      env: testEnvironment(home),
      maxBuffer: 2 ** 28,
    });
  const server = await serve(
    home,
    args.slice(1).map((arg) => (arg.endsWith('.cellspan') ? join(cwd, arg) : arg)),
  );
  return server.stop();
}

// The files that the examples speak of, all generated.
beforeAll(async () => {
  const write = (name, content) => folder.write(`lab/${name}`, content);
  write(
    'cells.csv',
    plainTable(simulateFleet(51, 5, 3, 100).map((cell, i) => ({ ...cell, name: `A${i + 1}` }))),
  );
  write('cell5.078', arbinExport(fading(4)));
  for (const count of [5, 6]) write(`exports/cell${count}.csv`, arbinExport(fading(count, 2 + count / 20)));
  for (const part of [1, 2]) {
    const rows = cycling(fading(5, 1.2 - part / 20), { start: Date.UTC(2024, part) / 1000 });
    write(`run${part}.xlsx`, await workbook({ Channel_1: sheetOf(rows, ARBIN) }));
  }
  const sweep = semicircle().map((point, i) => ['', i, ...point].join('\t'));
  write(
    'sweep.DTA',
    ['EXPLAIN', 'ZCURVE\tTABLE', '\tPt\tFreq\tZreal\tZimag', '\t#\tHz\tohm\tohm', ...sweep].join('\n'),
  );
  const engineRow = (unit, cycle) =>
    [unit, cycle, ...Array(13).fill(0.5), 47.2 + cycle / 250 + 0.02 * Math.sin(cycle * unit), 1.5].join(' ');
  write(
    'train_FD001.txt',
    [1, 2].flatMap((unit) => Array.from({ length: 150 }, (_, i) => engineRow(unit, i + 1))).join('\n'),
  );
  copyFileSync('resources/icon.png', folder.path('lab', 'logo.png'));
  await run(folder.path('lab'), 'import cells.csv --threshold 1.6 --workspace lab.cellspan');
  await run(folder.path('lab'), 'bank add "Lot 7" --failed --workspace lab.cellspan');
});

test.each(PAGES.filter((page) => commandsIn(page).length > 0))(
  'the commands in %s succeed, in order',
  { timeout: 300_000 },
  async (page) => {
    const cwd = folder.path(page);
    cpSync(folder.path('lab'), cwd, { recursive: true });
    for (const command of commandsIn(page)) await expect(run(cwd, command), command).resolves.toBeDefined();
  },
);

test('the examples are found', () => {
  expect(PAGES.flatMap(commandsIn).length).toBeGreaterThan(25);
});

test.each(PAGES)('the links, scripts, benchmarks and source files that %s names exist', (page) => {
  const named = (pattern) => [...textOf(page).matchAll(pattern)].map(([, name]) => name);
  const { scripts } = JSON.parse(textOf('package.json'));
  const paths = [
    ...named(/\]\(([^)#]+)[^)]*\)/g)
      .filter((link) => !link.includes('://'))
      .map((link) => join(dirname(page), link)),
    ...named(/npm run bench -- ([a-z]+)/g).map((suite) => `test/bench/${suite}.bench.ts`),
    ...named(/[` ]((?:src-\w+|test|resources)\/[a-z0-9./-]+)[` ]/g),
  ];
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
  expect(named(/npm run ([\w:]+)/g).filter((script) => !(script in scripts))).toEqual([]);
});
