import { randomInt, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fixtures } from '../../release/fixtures.ts';
import { chit, confirm, openTill } from '../../restaurant/printing/incoming/till.ts';
import { serve, spawnCli } from '../../support/cli.ts';
import { freePort, removeFolder, scratchFolder } from '../../support/scratch.ts';

const rounds = Number(process.env.KILL_ROUNDS ?? 18);
// Snapshots grow rarer as a store grows, so a new one is begun every few rounds.
const roundsPerFolder = 6;
const [tills, visitors, cooks] = [10, 2, 2];
const draft = 'snapshot.jsonl.draft';
/** Of the folder of format 1 that each store begins as. */
const old = { orderIds: [1, 3, 4, 5], tickets: 5 };

const jobLogIn = (folder) => join(folder, 'jobs.log');

const start = (folder) =>
  serve({
    folder,
    args: ['--service', join(import.meta.dirname, 'kill-service.js')],
    env: { JOB_LOG: jobLogIn(folder) },
  });

function order(host, key) {
  const items = [key, ...Array(5).fill('.'.repeat(150))].map((notes) => ({
    product: { id: 1 },
    quantity: 1,
    notes,
  }));
  return host.request('POST /orders', { status: { id: 1 }, items }, { 'Idempotency-Key': key });
}

const visit = (host, key) => host.request('POST /visits', { key }, { 'Idempotency-Key': key });

/** Kills the first start as it writes the backup or the new snapshot. Says whether the upgrade was unfinished. */
async function killUpgrade(folder) {
  mkdirSync(join(folder, 'backups'));
  const { child, ended } = spawnCli(['serve', '--port', String(await freePort()), '--data', folder]);
  const watched = join(folder, randomInt(2) ? 'backups' : 'store');
  const watcher = watch(watched, (_event, name) => name.endsWith('.draft') && child.kill('SIGKILL'));
  await ended;
  watcher.close();
  return readFileSync(join(folder, 'store', 'snapshot.jsonl'), 'utf8').includes('{"format":1');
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
  async function visitor() {
    for (let answer = true; answer; ) {
      const key = randomUUID();
      ledger.visits.push(key);
      answer = await visit(host, key).catch(() => void ledger.unansweredVisits.push(key));
    }
  }
  async function printingTill() {
    const printer = await openTill(ledger.printPort).catch(() => undefined);
    while (printer) {
      const table = String(++ledger.lastTable);
      printer.send(chit(`Table ${table}`, '1 Soup', '2 Tea'), confirm);
      const reply = once(printer.socket, 'data').catch(() => undefined);
      if (!Array.isArray(await Promise.race([reply, printer.closed]))) return;
      ledger.chits.push(table);
    }
  }
  async function cook() {
    for (;;) {
      const answer = await host.request('POST /api/PullTicketRequest', {}).catch(() => undefined);
      if (!answer) return;
      if (answer.body) ledger.pulled.push(answer.body);
    }
  }
  const times = (length, work) => Array.from({ length }, work);
  await Promise.all([
    printingTill(),
    ...times(tills, till),
    ...times(visitors, visitor),
    ...times(cooks, cook),
  ]).finally(() => watcher.close());
  await host.stop('SIGKILL');
}

async function expectAllThere(host, ledger) {
  const get = async (path) => (await host.request(`GET ${path}`)).body;
  // As a till would, so that these too must be there exactly once.
  for (const key of ledger.unanswered.splice(0)) ledger.orders.set(key, (await order(host, key)).body.id);
  for (const key of ledger.unansweredVisits.splice(0)) await visit(host, key);

  const { orders } = await get('/orders');
  const { tickets } = await get('/tickets');
  const promised = [...ledger.orders].sort(([, a], [, b]) => a - b);
  const ordered = tickets.slice(old.tickets).filter(({ orderId }) => orderId);
  expect(orders.splice(0, old.orderIds.length).map(({ id }) => id)).toEqual(old.orderIds);
  expect(orders.map(({ id, items }) => [items[0].notes, id])).toEqual(promised);
  expect(ordered.map(({ orderId, lines }) => [lines[0].notes, orderId])).toEqual(promised);

  const printed = tickets.filter(({ printedText }) => printedText);
  const tables = new Set(printed.map(({ table, tableNumber }) => table ?? String(tableNumber)));
  expect(ledger.chits.filter((table) => !tables.has(table))).toEqual([]);
  expect([tables.size, printed.filter(({ lines }) => lines.length !== 2)]).toEqual([printed.length, []]);

  const isTaken = new Set(tickets.filter(({ state }) => state !== 'Queued').map(({ ticketId }) => ticketId));
  const pulled = ledger.pulled.map(({ ticketId }) => ticketId);
  expect(pulled.filter((id) => !isTaken.has(id))).toEqual([]);
  expect(new Set(pulled).size).toBe(pulled.length);

  const visits = ledger.visits.toSorted();
  expect((await get('/visits')).map(({ key }) => key).sort()).toEqual(visits);
  const jobsDone = () => [...new Set(readFileSync(jobLogIn(host.folder), 'utf8').match(/.+/g))].sort();
  await expect.poll(jobsDone, { interval: 20 }).toEqual(visits);
}

test(`through ${rounds} kills, each acknowledged write is there once`, {
  timeout: rounds * 30_000,
}, async () => {
  const totals = { kills: 0, duringSnapshots: 0, duringUpgrades: 0, orders: 0, chits: 0, jobs: 0 };
  let host;
  onTestFinished(() => host?.stop('SIGKILL'));
  while (totals.kills < rounds) {
    const folder = scratchFolder();
    cpSync(join(fixtures, 'small', 'store'), join(folder, 'store'), { recursive: true });
    writeFileSync(jobLogIn(folder), '');
    totals.duringUpgrades += Number(await killUpgrade(folder));
    totals.kills++;

    host = await start(folder);
    const { port: printPort } = (await host.request('POST /print-ports', { name: 'Till', port: 0 })).body;
    const lists = { unanswered: [], visits: [], unansweredVisits: [], chits: [], pulled: [] };
    const ledger = { ...lists, orders: new Map(), printPort, lastTable: 0 };
    do {
      await workUntilKilled(host, ledger, totals.kills % roundsPerFolder === 2 || randomInt(4) === 0);
      totals.duringSnapshots += Number(existsSync(join(folder, 'store', draft)));
      host = await start(folder);
      await expectAllThere(host, ledger);
    } while (++totals.kills < rounds && totals.kills % roundsPerFolder > 0);
    totals.orders += ledger.orders.size;
    totals.chits += ledger.chits.length;
    totals.jobs += ledger.visits.length;
    await host.stop();
    removeFolder(folder);
    if (totals.kills % 60 === 0 || totals.kills >= rounds) console.info(totals);
  }
  for (const count of ['duringSnapshots', 'chits', 'jobs']) expect(totals[count], count).toBeGreaterThan(0);
});
