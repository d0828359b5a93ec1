#!/usr/bin/env node
// Runs the built command line, under the packaged Node if this one is too old for the SQLite binding.
const { existsSync } = require('node:fs');
const { enableCompileCache } = require('node:module');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { isRecentNode, NODE_NEEDED, packagedNode, runInstead } = require('./node-runtime.cjs');

const built = join(__dirname, '..', 'out', 'main', 'cli.js');

function fail(message) {
  console.error(`cellspan: ${message}`);
  process.exit(1);
}

if (!existsSync(built)) fail('it has not been built yet. Run "npm install" in its folder.');
if (isRecentNode) {
  // A launcher that is killed outright cannot pass the signal on, so its child watches for that.
  const launcher = Number(process.env.CELLSPAN_LAUNCHER);
  if (launcher) setInterval(() => process.ppid === launcher || process.exit(1), 500).unref();
  enableCompileCache?.();
  import(pathToFileURL(built).href);
} else {
  const env = { ...process.env, CELLSPAN_LAUNCHER: String(process.pid) };
  runInstead(packagedNode() ?? fail(NODE_NEEDED), [__filename, ...process.argv.slice(2)], env);
}
