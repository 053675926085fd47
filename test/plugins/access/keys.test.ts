import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  addBrowser,
  addCode,
  addKey,
  afar,
  bearer,
  begin,
  browser,
  call,
  listen,
} from '../../support/callers.ts';
import { removeFolder, scratchFolder } from '../../support/scratch.ts';
import { startStill, ticket } from './support.ts';

const basic = (pair) => ({ Authorization: `Basic ${btoa(pair)}` });
const shown = async (app, id) => (await app.request(`GET /devices/${id}`)).body;

describe('a key', () => {
  test.each([
    ['Bearer', bearer],
    ['bearer in lower case', (key) => ({ Authorization: `bearer ${key}` })],
    ['X-Api-Key', (key) => ({ 'X-Api-Key': key })],
    ['a Basic password', (key) => basic(`till:${key}`)],
    ['a Basic user name', (key) => basic(`${key}:`)],
  ])('is accepted as %s, from any site', async (_name, headersOf) => {
    const app = await startStill();
    const { id, key } = await addKey(app, 'waiter', 'Bar till');
    const headers = { ...afar, Origin: 'http://shop.test' };
    const me = await call(app.url, 'GET /me', { ...headers, ...headersOf(key) });
    expect(me.body).toEqual({ home: '/waiter', role: 'waiter', name: 'Bar till', deviceId: id });
    expect((await call(app.url, 'GET /products', { ...headers, ...headersOf(`${key}x`) })).status).toBe(401);
  });

  test('is asked for with a lone Basic challenge, except of a browser', async () => {
    const app = await startStill();
    const soap =
      '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><GetOrders/></Body></Envelope>';
    for (const [route, body] of [['GET /orders'], ['GET /events'], ['POST /Soap11', soap]]) {
      const { status, headers } = await call(app.url, route, afar, body);
      expect([status, headers['www-authenticate']]).toEqual([401, 'Basic realm="Ticketrail"']);
    }
    const { headers } = await call(app.url, 'GET /orders', { ...afar, ...browser });
    expect(headers['www-authenticate']).toBe('Bearer realm="Ticketrail"');
  });

  test('is shown once, is nowhere on disk or in the log, and outlives a restart', async () => {
    const folder = scratchFolder();
    onTestFinished(() => removeFolder(folder));
    const app = await startStill({ folder });
    const made = await app.request(
      'POST /devices',
      { name: 'Till', role: 'Waiter' },
      { 'Idempotency-Key': 'a' },
    );
    const { id, key } = made.body;
    const { code } = await addCode(app, 'kitchen');
    const tablet = await addBrowser(app, 'kitchen');
    expect([made.status, made.headers.get('location')]).toEqual([201, `${app.url}/devices/${id}`]);
    await call(app.url, 'GET /orders', basic(`till:${key}`));
    await call(app.url, 'GET /me', tablet.headers);
    const log = await app.request('GET /requestlogs');
    const seen = [(await app.request('GET /devices')).text, log.text];
    await app.close();

    const files = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
    const stored = files
      .filter((file) => statSync(file).isFile())
      .map((file) => readFileSync(file, 'latin1'));
    const everything = [...stored, ...seen].join();
    expect(stored.join()).toContain('Till');
    expect(log.text).toContain('/devices/pairings');
    for (const secret of [key, btoa(`till:${key}`), code, tablet.headers.Cookie.split('=')[1]])
      expect(everything).not.toContain(secret);

    const again = await startStill({ folder });
    for (const headers of [bearer(key), tablet.headers])
      expect((await call(again.url, 'GET /orders', { ...afar, ...headers })).status).toBe(200);
  });

  test.each([
    [{ name: ' ', role: 'waiter' }, /Name/],
    [{ name: 'a\u001b[2Jb', role: 'waiter' }, /control characters/],
    [{ name: 'Till' }, /Role/],
    [{ name: 'Till', role: 'owner' }, /role/i],
  ])('is not made from %j', async (request, complaint) => {
    const app = await startStill();
    const { status, body } = await app.request('POST /devices', request);
    expect([status, body.responseStatus.message]).toEqual([400, expect.stringMatching(complaint)]);
    expect((await app.request('GET /devices')).body.devices).toEqual([]);
  });
});

describe('a revocation', () => {
  test("ends that device's streams before any further news, and no other's", async () => {
    const app = await startStill();
    const [gone, kept] = [await addKey(app, 'kitchen'), await addKey(app, 'kitchen')];
    const [first, second, other] = await Promise.all(
      [gone, gone, kept].map(({ headers }) => listen(app.url, headers)),
    );

    expect((await app.request(`DELETE /devices/${gone.id}`)).status).toBe(204);
    await app.request('POST /tickets', ticket);
    expect(await Promise.all([first.ended, second.ended])).toEqual([true, true]);
    await expect.poll(other.topics).toContain('ticket');
    expect(first.topics()).not.toContain('ticket');
    expect((await call(app.url, 'GET /tickets', gone.headers)).status).toBe(401);
    expect((await app.request(`DELETE /devices/${gone.id}`)).status).toBe(404);
  });

  test('stops a request whose body was still coming', async () => {
    const app = await startStill();
    const { id, headers } = await addKey(app, 'waiter');
    const body = JSON.stringify(ticket);
    const slow = begin(app.url, 'POST /tickets', { ...headers, 'Content-Length': body.length });
    const failed = once(slow, 'error');
    slow.write(body.slice(0, 5));
    await expect.poll(async () => (await shown(app, id)).isConnected).toBe(true);

    await app.request(`DELETE /devices/${id}`);
    slow.end(body.slice(5));
    await failed;
    expect((await app.request('GET /tickets')).body.tickets).toEqual([]);
  });

  test('is answered even when a device revokes itself', async () => {
    const app = await startStill();
    const { id, headers } = await addKey(app, 'admin');
    expect((await call(app.url, `DELETE /devices/${id}`, headers)).status).toBe(204);
    expect((await call(app.url, 'GET /devices', headers)).status).toBe(401);
  });

  test('also follows from restoring a backup that lacks the device', async () => {
    const app = await startStill();
    const { name } = (await app.request('POST /backups', {})).body.backup;
    const { headers } = await addKey(app, 'kitchen');
    const stream = await listen(app.url, headers);
    app.wait(5000);
    expect((await app.request(`POST /backups/${name}/restore`, {})).status).toBeLessThan(300);
    expect((await call(app.url, 'GET /tickets', headers)).status).toBe(401);
    await stream.ended;
  });
});
