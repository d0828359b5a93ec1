import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A scratch folder. Dispose of it with `using`, or call `remove`. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'cellspan-test-'));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  const path = (...parts) => join(folder, ...parts);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
    return path(name);
  };
  return { path, write, remove, [Symbol.dispose]: remove };
}

/** Records, which must share their channels, as the plain table. */
export function plainTable(records) {
  const keys = Object.keys(records[0].channels);
  const rows = records.flatMap(({ name, time, value, channels }) =>
    Array.from(time, (cycle, i) =>
      [`"${name.replaceAll('"', '""')}"`, cycle, value[i], ...keys.map((key) => channels[key][i])].join(','),
    ),
  );
  return [['unit', 'cycle', records[0].indicator.key, ...keys].join(','), ...rows, ''].join('\n');
}
