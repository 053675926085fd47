import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { load, open } from '../load.js';
import { pageOfOrders, pull, write } from '../requests.js';
import { column } from '../rounds.js';
import { allOpen } from '../seeded.js';
import { ticketrail, using } from '../servers.js';

async function longestStall(child) {
  child.send('report');
  const [milliseconds] = await once(child, 'message');
  return milliseconds;
}

async function round({ port, child, folder }) {
  const snapshot = () => statSync(join(folder, 'store', 'snapshot.jsonl')).mtimeMs;
  const first = snapshot();
  await longestStall(child);
  while (snapshot() === first) for (const work of [write, pull]) await load(port, work, { requests: 2000 });
  const writing = await longestStall(child);

  await load(port, pageOfOrders, { requests: 500 });
  const paging = await longestStall(child);

  for (const route of ['GET /orders', 'GET /api/GetAllTicketsInQueueRequest', 'POST /backups']) {
    const connection = await open(port, { route });
    await connection.send().finally(connection.close);
  }
  return { writing, paging, listing: await longestStall(child) };
}

export async function measure(rounds) {
  const from = await allOpen(100_000);
  const results = [];
  while (results.length < rounds)
    results.push(await using(() => ticketrail({ from, stallProbe: true }), round));
  const row = (work, field) => ({ work, values: column(results, field), suffix: ' ms', atMost: 50 });
  return [
    row('Longest stall with 100,000 stored, under writes and pulls until a snapshot is written', 'writing'),
    row('… then while all 32 connections ask for pages of 50 orders', 'paging'),
    row(
      '… then while all orders and all queued tickets are listed unpaged, and a backup is taken',
      'listing',
    ),
  ];
}
