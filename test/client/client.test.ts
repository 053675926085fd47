import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { Client, ConnectionError } from '../../server/client/client.ts';
import { messagesOf } from '../../server/client/described.ts';
import { DescribeHost } from '../../server/plugins/metadata/contracts.ts';
import { QueueTicketRequest } from '../../server/restaurant/kitchen/contracts/queue.ts';
import { CreateTicket, GetTickets } from '../../server/restaurant/kitchen/contracts/tickets.ts';
import { GetProduct, GetProducts } from '../../server/restaurant/menu/contracts.ts';
import { ImportProducts } from '../../server/restaurant/menu/import/contracts.ts';
import { rulesOf } from '../../server/schema/rules.ts';
import { startOddHost, value } from '../support/oddities.ts';
import { openRestaurant } from '../support/restaurant.ts';

/** Something at the host's address that is not the host. */
async function standIn(answer) {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return new Client(`http://127.0.0.1:${server.address().port}/`);
}

const json = { 'Content-Type': 'application/json' };

test('a key is sent, and a missing one is a 401', async () => {
  const app = await openRestaurant();
  const { key } = (await app.request('POST /devices', { name: 'Till', role: 'waiter' })).body;
  await app.supervisor.update({ RequireKey: true });
  expect(await new Client(app.url, { key }).get(GetProducts)).toMatchObject({ Products: [] });
  for (const format of ['json', 'soap11'])
    await expect(new Client(app.url, { format }).get(GetProducts)).rejects.toMatchObject({ status: 401 });
});

test('a write sent twice with one Idempotency-Key happens once', async () => {
  const { client } = await openRestaurant();
  const send = (idempotencyKey) => client.post(CreateTicket, { TableNumber: 4 }, { idempotencyKey });
  expect([(await send('a')).Id, (await send('a')).Id, (await send('b')).Id]).toEqual([1, 1, 2]);
  expect((await client.get(GetTickets)).Tickets).toHaveLength(2);
});

test.each([
  ['a dropped connection', (req) => req.socket.destroy(), /No answer from/],
  ['a login page', (_, res) => res.writeHead(200, { 'Content-Type': 'text/html' }).end('<p>'), /web page/],
  ['a redirect', (_, res) => res.writeHead(302, { Location: '/login' }).end(), /redirects to \/login/],
])('%s never passes for a queued ticket', async (_, answer, why) => {
  const sent = (await standIn(answer)).send(QueueTicketRequest, { Ticket: {} });
  await expect(sent).rejects.toThrow(ConnectionError);
  await expect(sent).rejects.toThrow(why);
});

test.each(['{"id":', '', '[]'])("the body '%s' is no product", async (body) => {
  const client = await standIn((_, res) => res.writeHead(200, json).end(body));
  await expect(client.get(GetProduct, { Id: 1 })).rejects.toThrow(ConnectionError);
});

test('a batch that comes back short is not taken for whole', async () => {
  const client = await standIn((_, res) => res.writeHead(200, json).end('[{"id":1}]'));
  await expect(client.sendAll(GetProduct, [{ Id: 1 }, { Id: 2 }])).rejects.toThrow('unanswered');
});

test("a proxy's error keeps its status and its Retry-After", async () => {
  const client = await standIn((_, res) => res.writeHead(503, { 'Retry-After': '7' }).end('<h1>Down</h1>'));
  await expect(client.get(GetProducts)).rejects.toMatchObject({
    name: 'ServiceError',
    status: 503,
    retryAfterSeconds: 7,
  });
});

test('an abort is told apart from a failure', async () => {
  const aborter = new AbortController();
  const client = await standIn(() => aborter.abort());
  await expect(client.get(GetProducts, {}, { signal: aborter.signal })).rejects.toMatchObject({
    name: 'AbortError',
  });
});

test('a next link to another host is not followed, since the key would go along', async () => {
  const asked = [];
  const fetch = async (url) => {
    asked.push(url);
    return Response.json({ links: [{ rel: 'next', href: 'http://host.invalid.example/products' }] });
  };
  const pages = new Client('http://host.invalid', { fetch, key: 'secret' }).pages(GetProducts);
  await pages.next();
  await expect(pages.next()).rejects.toThrow(/leads to another host/);
  expect(asked).toEqual(['http://host.invalid/products']);
});

test.each([
  '127.0.0.1:1337',
  'localhost:1337/',
  'ftp://till/',
  'http://',
  'http://till:tr_secret@127.0.0.1/',
  'http://127.0.0.1/?format=xml',
  undefined,
])('the address %s is refused at once, and not repeated', (url) => {
  expect(() => new Client(url)).toThrow(
    /^Write the host's address like http:\/\/127.0.0.1:1337\/, and give any key as `key`.$/,
  );
});

test('the address may be a URL', async () => {
  const { url } = await openRestaurant();
  expect((await new Client(new URL(url)).send(GetTickets, { Search: 'no such dish' })).Tickets).toEqual([]);
});

test("the caller's own mistakes are TypeErrors that name them", async () => {
  const { url, client } = await openRestaurant();
  expect(() => new Client(url, { format: 'html' })).toThrow(/'html' is not a format/);
  expect(() => new Client(url, { key: 'a key\n' })).toThrow(/key has a space/);
  await expect(client.send(ImportProducts)).rejects.toThrow('ImportProducts takes a file');
  await expect(client.send(GetProducts, {}, { file: '' })).rejects.toThrow('GetProducts takes no file');
  await expect(client.send(CreateTicket, {}, { idempotencyKey: '寿司' })).rejects.toThrow(TypeError);
});

test("a host's description gives back its declarations", async () => {
  const outline = ({ name, routes, verbs, request, response, responseIsOptional }) =>
    JSON.parse(
      JSON.stringify({ name, routes, verbs, request, response, responseIsOptional }, (key, part) =>
        // A description lists the rules of a list's entries with those of the list.
        ['schema', 'entry'].includes(key)
          ? undefined
          : part?.rules
            ? { ...part, rules: rulesOf(part.type, part.rules) }
            : (part?.describedAs ?? part),
      ),
    );
  for (const { host, url } of [await openRestaurant(), await startOddHost()]) {
    const rebuilt = messagesOf(await new Client(url).send(DescribeHost));
    expect(rebuilt.map(outline)).toEqual(host.operations.map(({ message }) => outline(message)));
    const echo = rebuilt.find(({ name }) => name === 'Echo');
    if (echo) expect(await new Client(url, { format: 'x-msgpack' }).send(echo, value)).toEqual(value);
  }
});
