import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { median, short } from './rounds.js';
import { canPin, pin } from './servers.js';

const works = [
  'reads',
  'writes',
  'scale',
  'formats',
  'desktop',
  'screens',
  'stalls',
  'start',
  'years',
  'postgres',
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

function verdict({ values, suffix, atLeast, atMost }) {
  if (atLeast === undefined && atMost === undefined) return '';
  const holds = atLeast === undefined ? median(values) <= atMost : median(values) >= atLeast;
  return `${atLeast === undefined ? `≤ ${atMost}` : `≥ ${atLeast}`}${suffix}: ${holds ? 'met' : '**missed**'}`;
}

function cells(row) {
  const { work, values, suffix, basis = '', skipped } = row;
  if (skipped) return [work, 'not run', '', '', skipped];
  const spread = `${short(Math.min(...values))} to ${short(Math.max(...values))}`;
  return [work, short(median(values)) + suffix, spread, verdict(row), basis];
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}, ` +
    `Node ${process.versions.node}. ${rounds} rounds; server and load ${canPin ? 'each on its own core' : 'not pinned'}.\n`,
);
console.log('| Work | Median | Spread | Target | Medians behind it |\n|---|---|---|---|---|');
pin(process.pid, 'load');
for (const name of positionals.length > 0 ? positionals : works) {
  const { measure } = await import(`./works/${name}.js`);
  for (const row of await measure(rounds)) console.log(`| ${cells(row).join(' | ')} |`);
}
