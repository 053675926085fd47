import { alternate, column, median, ratio, timed } from '../rounds.js';
import { seeded } from '../seeded.js';
import { ticketrail, using } from '../servers.js';

// Each is asked for once, since the host remembers where a search found its matches.
const rareNotes = [10_007, 12_345, 14_680, 17_351, 19_482].map((id) => `Note ${id}.`);
// In no order, and too short for the index to rule out any file.
const unindexed = 'zq';

async function search(port, text, expected) {
  const query = new URLSearchParams({ search: text, page: '1', size: '50', format: 'json' });
  const { total } = await (await fetch(`http://127.0.0.1:${port}/orders?${query}`)).json();
  if (total !== expected) throw new Error(`A search for "${text}" found ${total} orders, not ${expected}.`);
}

async function round({ port, ask }) {
  const times = [];
  for (const note of rareNotes) times.push(await timed(() => search(port, note, 1)));
  const wholeMs = await timed(() => search(port, unindexed, 0));
  const { peakMegabytes } = await ask('report');
  return { rareMs: median(times), wholeMs, peakMegabytes };
}

async function among(orders) {
  const from = await seeded({ orders, days: orders / 1000, now: Date.now() - 7 * 24 * 60 * 60_000 });
  return () => using(() => ticketrail({ from, preload: 'probe.cjs' }), round);
}

export async function measure(rounds) {
  const { large, small } = await alternate(rounds, {
    large: await among(100_000),
    small: await among(20_000),
  });
  return [
    ratio(
      'Time to search all of 100,000 archived orders, relative to finding one rare note with the index',
      column(large, 'wholeMs'),
      column(large, 'rareMs'),
      { unit: ' ms', atLeast: 5 },
    ),
    ratio(
      'Peak memory in those searches, relative to the same among 20,000 orders',
      column(large, 'peakMegabytes'),
      column(small, 'peakMegabytes'),
      { unit: ' MiB', atMost: 1.5 },
    ),
  ];
}
