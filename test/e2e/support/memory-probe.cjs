// Preloaded into a host: whenever the file `ask` appears in its data folder, it answers with the bytes in use.

const { existsSync, renameSync, writeFileSync } = require('node:fs');
const path = require('node:path');

const folder = process.argv[process.argv.indexOf('--data') + 1];

setInterval(() => {
  const question = path.join(folder, 'ask');
  if (!existsSync(question)) return;
  gc();
  const { heapUsed, external } = process.memoryUsage();
  writeFileSync(question, String(heapUsed + external));
  renameSync(question, path.join(folder, 'answer'));
}, 200).unref();
