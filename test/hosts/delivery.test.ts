import { expect, test } from 'vitest';
import { count } from '../store/contract/records.ts';
import { insist, startHosts, ticketFor, until, withPostgres } from './fleet.ts';

const database = withPostgres();
const pullRoute = 'POST /json/reply/PullTicketRequest';
const sorted = (numbers) => numbers.toSorted((a, b) => a - b);

async function twoHosts() {
  const url = await database.createDatabase();
  return startHosts([url, url]);
}

test('two hosts and 20 pullers deliver 2,000 tickets exactly once', { timeout: 240_000 }, async () => {
  const hosts = await twoHosts();
  let isFilling = true;
  async function fill() {
    for (const batch of count(20)) {
      const tickets = count(100).map((index) => ({ ticket: ticketFor((batch - 1) * 100 + index) }));
      const { status } = await hosts[batch % 2].request('POST /json/reply/QueueTicketRequest[]', tickets);
      expect(status).toBe(200);
    }
    isFilling = false;
  }
  async function pull(host) {
    const pulled = [];
    for (;;) {
      const wasFilling = isFilling;
      const { status, body } = await host.request(pullRoute);
      expect([200, 204]).toContain(status);
      if (status === 200) pulled.push(body.ticketId);
      else if (!wasFilling) return pulled;
    }
  }
  const [, ...shares] = await Promise.all([fill(), ...count(20).map((puller) => pull(hosts[puller % 2]))]);

  expect(sorted(shares.flat())).toEqual(count(2000));
  expect(shares.filter((share) => share.length === 0)).toEqual([]);
  expect((await hosts[0].request('GET /tickets?state=Cooking&page=1&size=1')).body.total).toBe(2000);
});

/** Four tills and four cooks work through both hosts, before, during and after `fault`. */
async function serveThrough(hosts, fault) {
  const [acknowledged, pulled] = [[], []];
  let [sent, pulls, isOpen] = [0, 0, true];
  const starting = (worker) => (worker % 2 ? hosts : hosts.toReversed());
  async function till(worker) {
    while (isOpen) {
      const { status, body } = await insist(
        starting(worker),
        'POST /tickets',
        ticketFor(++sent),
        `ticket ${sent}`,
      );
      expect(status).toBe(201);
      acknowledged.push(body);
    }
  }
  async function cook(worker) {
    while (isOpen || pulled.length < sent) {
      const { status, body } = await insist(starting(worker), pullRoute, undefined, `pull ${++pulls}`);
      expect([200, 204]).toContain(status);
      if (status === 200) pulled.push(body.ticketId);
    }
  }
  async function evening() {
    await until(() => pulled.length >= 40);
    await fault();
    const before = acknowledged.length;
    await until(() => acknowledged.length >= before + 40);
    isOpen = false;
  }
  await Promise.all([evening(), ...count(4).map(till), ...count(4).map(cook)]);
  return { acknowledged, pulled, sent };
}

test.each([
  ['a host is killed', ([, doomed]) => doomed.stop('SIGKILL')],
  ['the database is restarted', () => database.stop().then(database.start)],
  ['the database crashes', () => database.stop('immediate').then(database.start)],
])(
  'when %s, every ticket is stored once, numbered once and pulled once',
  { timeout: 120_000 },
  async (_, fault) => {
    const hosts = await twoHosts();
    const { acknowledged, pulled, sent } = await serveThrough(hosts, () => fault(hosts));

    const { tickets } = (await insist(hosts, 'GET /tickets', undefined, '')).body;
    const identities = (list) => list.map(({ id, number, ticketId }) => [id, number, ticketId]);
    expect(identities(tickets)).toEqual(identities(acknowledged.toSorted((a, b) => a.id - b.id)));
    expect(tickets.map(({ id }) => id)).toEqual(count(sent));
    expect(new Set(tickets.map(({ businessDay, number }) => `${businessDay} ${number}`)).size).toBe(sent);
    expect(sorted(pulled)).toEqual(count(sent));
  },
);
