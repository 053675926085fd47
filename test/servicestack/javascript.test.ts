import { JsonServiceClient, ServerEventsClient } from '@servicestack/client';
import { EventSource } from 'eventsource';
import { expect, onTestFinished, test, vi } from 'vitest';
import { maxSessions } from '../../server/plugins/access/sessions.ts';
import { startApp } from '../support/app.ts';
import { addKey, afar, browser, call, cookieIn, listen } from '../support/callers.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';

async function open(options) {
  const app = await startApp(options);
  onTestFinished(() => app.close());
  return app;
}

/** As a generated class would give it. */
const request = (name, fields) =>
  Object.assign(Object.create({ getTypeName: () => name, createResponse: () => ({}) }), fields);

const signIn = (app, password, headers) =>
  call(app.url, 'POST /auth/credentials', headers, { userName: 'till', password });

const statusWith = async (app, headers) => (await call(app.url, 'GET /products', headers)).status;

test("Authenticate gives the client its key's role until it signs out", async () => {
  const app = await open();
  const { key } = await addKey(app, 'waiter', 'Bar till');
  const client = new JsonServiceClient(app.url);
  const session = await client.post(
    request('Authenticate', { provider: 'credentials', userName: 'x', password: key }),
  );
  expect(session).toMatchObject({ displayName: 'Bar till', roles: ['waiter'] });
  expect(await client.get(request('WhoAmI'))).toMatchObject({ role: 'waiter' });
  expect(await client.post(request('Authenticate'))).toMatchObject({ userName: 'Bar till' });
  await expect(client.get(request('GetDevices'))).rejects.toMatchObject({
    responseStatus: { errorCode: 'Forbidden' },
  });

  const copy = { Cookie: `ss-id=${session.sessionId}` };
  const stream = await listen(app.url, copy);
  expect(await statusWith(app, { ...copy, ...afar })).toBe(200);
  expect(await statusWith(app, { ...copy, ...afar, Origin: 'https://other.example' })).toBe(401);
  const log = (await app.request('GET /requestlogs/har')).text;
  expect(log).toContain('Authenticate');
  for (const secret of [key, session.sessionId]) expect(log).not.toContain(secret);

  await client.post(request('Authenticate', { provider: 'logout' }));
  await stream.ended;
  expect(await statusWith(app, copy)).toBe(401);
  expect((await call(app.url, 'GET /products', { ...copy, ...browser })).headers['set-cookie'][0]).toMatch(
    /^ss-id=;/,
  );
});

test('a session outlives a restart, and ends with its device, a restore, or too many newer ones', async () => {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  const first = await startApp({ folder });
  const { id, key } = await addKey(first, 'kitchen');
  const cookie = cookieIn(
    await call(first.url, 'POST /json/syncreply/Auth', afar, { UserName: 'x', Password: key }),
  );
  const backup = (await first.request('POST /backups')).body.backup.name;
  await first.close();
  const app = await open({ folder });
  expect(await statusWith(app, cookie)).toBe(200);
  expect((await call(app.url, `POST /backups/${backup}/restore`)).status).toBe(200);
  expect(await statusWith(app, cookie)).toBe(401);

  const cookies = [];
  while (cookies.length <= maxSessions) cookies.push(cookieIn(await signIn(app, key)));
  expect([await statusWith(app, cookies[0]), await statusWith(app, cookies[1])]).toEqual([401, 200]);
  await call(app.url, `DELETE /devices/${id}`);
  expect(await statusWith(app, cookies[1])).toBe(401);
  expect((await signIn(app, key)).status).toBe(401);
});

test('wrong passwords get 401 and then 429, from this computer too', async () => {
  const now = Date.now();
  const app = await open({ clock: () => now });
  const answers = [];
  for (let count = 0; count < 12; count++) answers.push(await signIn(app, count % 2 ? 'guess' : ''));
  expect(answers.map(({ status }) => status)).toEqual([...Array(10).fill(401), 429, 429]);
  expect(answers.some(({ headers }) => headers['set-cookie'])).toBe(false);
  expect((await signIn(app, (await addKey(app, 'waiter')).key)).status).toBe(200);
});

function subscribe(app, channels, headers = {}) {
  const heard = [];
  const note = (event) => heard.push(`${event.channel}@${event.selector}`);
  const client = new ServerEventsClient(app.url, channels, {
    handlers: { onConnect() {}, onJoin: note, onMessage: note },
  });
  client.EventSource = class extends EventSource {
    constructor(url) {
      super(url, {
        fetch: (input, init) => fetch(input, { ...init, headers: { ...init.headers, ...headers } }),
      });
    }
  };
  // Its heartbeat reads the global.
  vi.stubGlobal('EventSource', EventSource);
  onTestFinished(() => client.stop().finally(() => vi.unstubAllGlobals()));
  return { client, heard };
}

test('ServerEventsClient connects, hears its channels by selector, changes them and keeps alive', async () => {
  const app = await open();
  const { client, heard } = subscribe(app, ['product']);
  const changed = vi.fn();
  client.registerHandler('ProductChanged', changed).start();
  await expect.poll(() => heard).toEqual(['product@cmd.onJoin']);
  expect(client.getConnectionInfo()).toMatchObject({ channels: 'product', heartbeatIntervalMs: 10_000 });

  await app.request('POST /tickets', { lines: [{ name: 'Soup', quantity: 1 }] });
  await app.request('POST /products', { name: 'Two\nlines @ once', status: { id: 1 } });
  await expect.poll(() => heard.slice(1)).toEqual(['product@cmd.ProductChanged']);
  expect(changed.mock.calls[0][0]).toMatchObject({ id: 1 });

  await client.subscribeToChannels('ticket');
  await client.unsubscribeFromChannels('product');
  await app.request('DELETE /products/1');
  await app.request('POST /tickets', { lines: [{ name: 'Tea', quantity: 1 }] });
  await expect.poll(() => heard.slice(2)).toEqual(['ticket@cmd.KitchenTicket']);
  expect(await client.getChannelSubscribers()).toMatchObject([{ channels: ['ticket'] }]);

  const { heartbeatUrl } = client.getConnectionInfo();
  const beat = vi.fn();
  client.registerHandler('onHeartbeat', beat);
  expect((await fetch(heartbeatUrl, { method: 'POST' })).status).toBe(200);
  await expect.poll(() => beat.mock.calls).toHaveLength(1);
  await client.stop();
  expect((await fetch(heartbeatUrl, { method: 'POST' })).status).toBe(404);
});

test('a subscriber hears only what its role may, until its key is revoked', async () => {
  const app = await open();
  const { id, headers } = await addKey(app, 'waiter');
  const { client, heard } = subscribe(app, ['device', 'product'], headers);
  client.start();
  await expect.poll(() => heard).toHaveLength(2);
  await addKey(app, 'kitchen');
  await app.request('POST /products', { name: 'Soup', status: { id: 1 } });
  await expect.poll(() => heard.slice(2)).toEqual(['product@cmd.ProductChanged']);

  const other = await addKey(app, 'display');
  expect((await call(app.url, 'GET /event-subscribers', other.headers)).body).toEqual([]);
  await app.request(`DELETE /devices/${id}`);
  await expect.poll(async () => (await app.request('GET /event-subscribers')).body).toEqual([]);
});

test('the client uploads a file as FormData', async () => {
  const app = await open();
  const form = new FormData();
  form.set('file', new Blob(['Name,Category\nFlan,Sweets\n']), 'menu.csv');
  await new JsonServiceClient(app.url).postBody(request('ImportProducts'), form);
  expect((await app.request('GET /products')).body.products).toMatchObject([{ name: 'Flan' }]);

  form.set('file', await (await fetch(`${app.url}/backups/now/file`)).blob(), 'today.backup');
  const uploaded = await (await fetch(`${app.url}/backups/upload`, { method: 'POST', body: form })).json();
  expect(uploaded.contents.products).toBe(1);
});
