// Loaded into a host with `--require`, so that a test can steer a built command without reaching into it.
const { appendFileSync, promises: files } = require('node:fs');
const { syncBuiltinESMExports } = require('node:module');

const {
  RELEASE_TEST_TIME: time,
  RELEASE_TEST_VARIABLES: variablesFile,
  RELEASE_TEST_KILL: killAt,
} = process.env;

// Receipts and pairing codes expire and the business day moves on, so a fixture opens at the time that it was written.
if (time) {
  const { now } = Date;
  const offset = Date.parse(time) - now();
  Date.now = () => now() + offset;
}

if (variablesFile) {
  const noting = (method) => (target, name) => {
    if (String(name).startsWith('TICKETRAIL_')) appendFileSync(variablesFile, `${name}\n`);
    return Reflect[method](target, name);
  };
  process.env = new Proxy(process.env, { get: noting('get'), has: noting('has') });
}

// The process is killed just before it makes, renames or removes a data file for the nth time.
if (killAt) {
  let steps = 0;
  for (const name of ['open', 'rename', 'rm']) {
    const original = files[name];
    files[name] = (path, ...rest) => {
      const isStep = /\.(jsonl|backup)/.test(path) && (name !== 'open' || rest[0] === 'w');
      if (isStep && ++steps === Number(killAt)) process.kill(process.pid, 'SIGKILL');
      return original(path, ...rest);
    };
  }
  syncBuiltinESMExports();
}
