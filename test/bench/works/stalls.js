import { statSync } from 'node:fs';
import { join } from 'node:path';
import { load, open } from '../load.js';
import { pageOfOrders, pull, write } from '../requests.js';
import { column, repeat } from '../rounds.js';
import { allOpen } from '../seeded.js';
import { ticketrail, using } from '../servers.js';

async function round({ port, ask, folder }) {
  const longestStall = async () => (await ask('report')).stallMs;
  const snapshot = () => statSync(join(folder, 'store', 'snapshot.jsonl')).mtimeMs;
  const first = snapshot();
  await longestStall();
  while (snapshot() === first) for (const work of [write, pull]) await load(port, work, { requests: 2000 });
  const writing = await longestStall();

  await load(port, pageOfOrders, { requests: 500 });
  const paging = await longestStall();

  for (const route of ['GET /orders', 'GET /api/GetAllTicketsInQueueRequest', 'POST /backups']) {
    const connection = await open(port, { route });
    await connection.send().finally(connection.close);
  }
  return { writing, paging, listing: await longestStall() };
}

export async function measure(rounds) {
  const from = await allOpen(100_000);
  const results = await repeat(rounds, () => using(() => ticketrail({ from, preload: 'probe.cjs' }), round));
  return Object.entries({
    writing: 'Longest pause of a host with 100,000 open orders, while it saves tickets and a snapshot',
    paging: 'Longest pause of that host while 32 clients read pages of orders',
    listing: 'Longest pause of that host while it lists every order and ticket, and takes a backup',
  }).map(([field, work]) => ({ work, values: column(results, field), suffix: ' ms', atMost: 50 }));
}
