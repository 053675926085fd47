// Measures one part of the benchmark and prints its rows.
import { median, short } from './rounds.js';
import { pin } from './servers.js';

function verdict({ values, suffix, atLeast, atMost }) {
  if (atLeast === undefined && atMost === undefined) return '';
  const holds = atLeast === undefined ? median(values) <= atMost : median(values) >= atLeast;
  return `${atLeast === undefined ? `≤ ${atMost}` : `≥ ${atLeast}`}${suffix}: ${holds ? 'met' : '**missed**'}`;
}

function cells(row) {
  const { work, values, suffix, basis = '', skipped } = row;
  if (skipped) return [work, 'not run', '', '', skipped];
  const range = values.length > 1 ? `${short(Math.min(...values))} to ${short(Math.max(...values))}` : '';
  return [work, short(median(values)) + suffix, verdict(row), range, basis];
}

const [name, rounds] = process.argv.slice(2);
pin(process.pid, 'load');
const { measure } = await import(`./works/${name}.js`);
for (const row of await measure(Number(rounds))) console.log(`| ${cells(row).join(' | ')} |`);
