// Preloaded into every thread of a process: refuses, and notes in a file, each attempt to connect or look up a name.
const { appendFileSync } = require('node:fs');
const { syncBuiltinESMExports } = require('node:module');
const { isMainThread } = require('node:worker_threads');

const note = (text) => appendFileSync(process.env.NETWORK_LOG, `${text}\n`);

function forbid(owner, name) {
  owner[name] = () => {
    note(`attempt: ${name}`);
    throw new Error('The network is out of bounds.');
  };
}

forbid(require('node:net').Socket.prototype, 'connect');
forbid(require('node:dgram').Socket.prototype, 'send');
forbid(require('node:dns').promises, 'lookup');
forbid(globalThis, 'fetch');
syncBuiltinESMExports();
note(isMainThread ? 'watching the main thread' : 'watching a worker');
