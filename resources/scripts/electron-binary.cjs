const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

const PACKAGE = join(__dirname, '..', '..', 'node_modules', 'electron');

/** The binary's path if it is there. Loading the `electron` package to ask would start its download. */
function electronBinary() {
  const pointer = join(PACKAGE, 'path.txt');
  const binary = existsSync(pointer) && join(PACKAGE, 'dist', readFileSync(pointer, 'utf8').trim());
  return binary && existsSync(binary) ? binary : null;
}

module.exports = { electronBinary, INSTALLER: join(PACKAGE, 'install.js') };
