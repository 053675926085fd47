// Loaded into a host with `--require`, so that a test can steer a built command without reaching into it.
const { appendFileSync } = require('node:fs');

const { RELEASE_TEST_TIME: time, RELEASE_TEST_VARIABLES: variablesFile } = process.env;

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
