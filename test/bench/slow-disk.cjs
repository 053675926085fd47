// Loaded into the host. From the message `{ delayMs }` on, each write and sync of a file takes that much longer, in
// whichever of Node's three styles it is asked for. As on a real disk, only the synchronous style blocks.
const fs = require('node:fs');
const { syncBuiltinESMExports } = require('node:module');
const { setTimeout: sleep } = require('node:timers/promises');

let delayMs = 0;

function slowDown(owner, name, slowly) {
  const original = owner[name];
  owner[name] = function (...args) {
    const call = () => original.apply(this, args);
    const isConsole = args[0] === 1 || args[0] === 2;
    return delayMs === 0 || isConsole ? call() : slowly(call);
  };
}

for (const name of ['write', 'writev', 'fsync', 'fdatasync']) {
  slowDown(fs, name, (call) => void sleep(delayMs).then(call));
  slowDown(fs, `${name}Sync`, (call) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delayMs);
    return call();
  });
}
syncBuiltinESMExports();

// Node does not export the class of a file handle.
void fs.promises.open(__filename).then((handle) => {
  for (const name of ['write', 'writev', 'sync', 'datasync'])
    slowDown(Object.getPrototypeOf(handle), name, (call) => sleep(delayMs).then(call));
  return handle.close();
});

process.on('message', (message) => {
  delayMs = message.delayMs;
  process.send('slowed');
});
process.channel.unref();
