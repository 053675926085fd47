import { spawnSync } from 'node:child_process';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { canPin } from './servers.js';
import { pathOf } from './support.js';

const works = [
  'reads',
  'writes',
  'sqlite',
  'postgres',
  'scale',
  'menu',
  'search',
  'formats',
  'tap',
  'scripts',
  'screens',
  'printing',
  'stalls',
  'disk',
  'desktop',
  'start',
  'years',
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '5' } },
});
const rounds = Number(values.rounds);
if (!(rounds >= 1) || positionals.some((name) => !works.includes(name))) {
  console.error(`Usage: npm run bench -- [--rounds N] [${works.join('] [')}]`);
  process.exit(2);
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}, ` +
    `Node ${process.versions.node}. ${rounds} rounds; server and load ${canPin ? 'each on its own core' : 'not pinned'}.\n`,
);
console.log('| What is measured | Result | Target | Range | Figures behind it |\n|---|---|---|---|---|');
// A process each. One that has been through other parts keeps its core busy for tens of milliseconds at a time,
// which would count as the server's latency.
for (const name of positionals.length > 0 ? positionals : works) {
  const { status } = spawnSync(process.execPath, [pathOf('part.js'), name, String(rounds)], {
    stdio: 'inherit',
  });
  if (status === 0) continue;
  console.error(`The part "${name}" failed.`);
  process.exitCode = 1;
}
