import { randomInt, randomUUID } from 'node:crypto';
import { existsSync, watch } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../support/cli.ts';
import { removeFolder, scratchFolder } from '../../support/scratch.ts';

const rounds = Number(process.env.KILL_ROUNDS ?? 25);
// Snapshots grow rarer as a store grows, so a new one is begun every few rounds.
const roundsPerFolder = 5;
const [tills, cooks] = [12, 2];
const draft = 'snapshot.jsonl.draft';
const active = { id: 1 };

function order(host, key) {
  const items = [key, ...Array(5).fill('.'.repeat(150))].map((notes) => ({
    product: { id: 1 },
    quantity: 1,
    notes,
  }));
  return host.request('POST /orders', { status: active, items }, { 'Idempotency-Key': key });
}

/** Works the host until it is killed: after a random number of answers, or as soon as it starts on a snapshot. */
async function workUntilKilled(host, ledger, isAimedAtSnapshot) {
  let answersLeft = isAimedAtSnapshot ? 2000 : randomInt(1, 80);
  const kill = () => host.child.kill('SIGKILL');
  const watcher = watch(
    join(host.folder, 'store'),
    (_event, name) => isAimedAtSnapshot && name === draft && kill(),
  );

  async function till() {
    for (;;) {
      const key = randomUUID();
      const answer = await order(host, key).catch(() => undefined);
      if (!answer) return ledger.unanswered.push(key);
      expect(answer.status).toBe(201);
      ledger.orders.set(key, answer.body.id);
      if (--answersLeft === 0) setTimeout(kill, randomInt(5));
    }
  }
  async function cook() {
    for (;;) {
      const answer = await host.request('POST /api/PullTicketRequest', {}).catch(() => undefined);
      if (!answer) return;
      if (answer.body) ledger.pulled.push(answer.body.orders[0].notes);
    }
  }
  await Promise.all([...Array.from({ length: tills }, till), ...Array.from({ length: cooks }, cook)]).finally(
    () => watcher.close(),
  );
  await host.stop('SIGKILL');
}

async function expectAllThere(host, ledger) {
  // As a till would, so that these too must be there exactly once.
  for (const key of ledger.unanswered.splice(0)) ledger.orders.set(key, (await order(host, key)).body.id);

  const { orders } = (await host.request('GET /orders')).body;
  const { tickets } = (await host.request('GET /tickets')).body;
  const promised = [...ledger.orders].sort(([, a], [, b]) => a - b);
  expect(orders.map(({ id, items }) => [items[0].notes, id])).toEqual(promised);
  expect(tickets.map(({ orderId, lines }) => [lines[0].notes, orderId])).toEqual(promised);

  const cooking = new Set(
    tickets.filter(({ state }) => state === 'Cooking').map(({ lines }) => lines[0].notes),
  );
  expect(ledger.pulled.filter((key) => !cooking.has(key))).toEqual([]);
  expect(new Set(ledger.pulled).size).toBe(ledger.pulled.length);
}

test(`through ${rounds} kills, each acknowledged write is there once`, {
  timeout: rounds * 30_000,
}, async () => {
  const totals = { kills: 0, duringSnapshots: 0, orders: 0 };
  let host;
  onTestFinished(() => host?.stop('SIGKILL'));
  while (totals.kills < rounds) {
    const folder = scratchFolder();
    const ledger = { orders: new Map(), unanswered: [], pulled: [] };
    host = await serve({ folder });
    await host.request('POST /products', { name: 'Soup', status: active });
    do {
      await workUntilKilled(host, ledger, totals.kills % roundsPerFolder === 1 || randomInt(4) === 0);
      totals.duringSnapshots += Number(existsSync(join(folder, 'store', draft)));
      host = await serve({ folder });
      await expectAllThere(host, ledger);
    } while (++totals.kills < rounds && totals.kills % roundsPerFolder > 0);
    totals.orders += ledger.orders.size;
    await host.stop();
    removeFolder(folder);
    if (totals.kills % 50 === 0 || totals.kills === rounds) console.info(totals);
  }
  expect(totals.duringSnapshots).toBeGreaterThan(0);
});
