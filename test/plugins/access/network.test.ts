import { connect } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bearer, call, cookieIn, listen } from '../../support/callers.ts';
import { runCli } from '../../support/cli.ts';
import { buildRestaurant, lackingNamespaces } from '../../support/network.ts';
import { ticket } from './support.ts';

const patiently = { timeout: 30_000 };

async function openRestaurant(...args) {
  const restaurant = buildRestaurant();
  onTestFinished(() => restaurant.remove());
  const { office, floor, data } = restaurant;
  const [host, operator, tablet, guest] = await Promise.all([
    office.serve(...args),
    office.reach('127.0.0.1', '127.0.0.1'),
    floor.reach('10.9.0.1', '10.9.0.2'),
    floor.reach('10.9.0.1', '10.9.0.3'),
  ]);
  const devices = async (...rest) => (await runCli(['devices', ...rest, '--data', data])).stdout.trim();
  return { office, host, operator, tablet, guest, devices };
}

describe.skipIf(lackingNamespaces())('from another computer', () => {
  test('a tablet pairs, works, stays paired over a restart, is revoked and is refused', async () => {
    const { office, host, operator, tablet, guest, devices } = await openRestaurant('http://*:1337/');
    await expect
      .poll(host.output)
      .toMatch(/Network: http:\/\/10\.9\.0\.1:1337\/ \(wlan0\)[^]*keys and orders can be read/);
    expect((await call(tablet, 'GET /tickets')).status).toBe(401);
    expect((await call(tablet, 'GET /tickets', { Host: 'localhost:1337' })).status).toBe(401);
    expect((await call(tablet, 'GET /', { Accept: 'text/html' })).headers.location).toBe('/pair');
    expect((await call(tablet, 'GET /pair')).status).toBe(200);

    const code = await devices('add', 'Grill', 'kitchen', '--pair');
    for (let guess = 0; guess < 5; guess++) await call(guest, 'POST /pair', {}, { code: 'GUESS' });
    expect((await call(guest, 'POST /pair', {}, { code })).status).toBe(429);
    const cookie = cookieIn(await call(tablet, 'POST /pair', {}, { code }));

    await host.stop();
    await office.serve('--host', '*');
    const stream = await listen(tablet, cookie);
    await call(operator, 'POST /tickets', {}, ticket);
    await expect.poll(stream.topics, patiently).toContain('ticket');
    expect((await call(tablet, 'POST /tickets/1/start', cookie)).body.state).toBe('Cooking');
    expect((await call(tablet, 'GET /devices', cookie)).status).toBe(403);
    expect(await devices('list')).toMatch(/Grill +kitchen +browser +10\.9\.0\.2 +connected/);

    await devices('revoke', 'Grill');
    await stream.ended;
    for (const route of ['POST /tickets/1/ready', 'GET /events'])
      expect((await call(tablet, route, cookie)).status).toBe(401);
  });

  test('a granted till gets in while its neighbour is refused and holds all the connections it can', async () => {
    const { tablet: till, guest, devices } = await openRestaurant('--host', '*');
    await devices('add', 'Old till', 'waiter', '--address', '10.9.0.2');
    for (let n = 0; n < 10; n++) expect((await call(guest, 'GET /orders', bearer(n))).status).toBe(401);

    let refused = 0;
    for (let n = 0; n < 270; n++) {
      const socket = connect(guest.socketPath).on('error', () => {});
      onTestFinished(() => void socket.destroy());
      socket.write('GET /health HTTP/1.1\r\nHost: x\r\n\r\n');
      await new Promise((resolve) => socket.once('data', resolve).once('close', () => resolve(refused++)));
    }
    // The connections that brought the wrong keys may still have been closing.
    expect(270 - refused).toBeLessThanOrEqual(256);
    expect(270 - refused).toBeGreaterThanOrEqual(246);
    expect((await call(till, 'POST /tickets', {}, ticket)).status).toBe(201);
  });

  test('the host is out of reach until it is shared, and notices when its address changes', async () => {
    const { office, operator, tablet } = await openRestaurant();
    office.ip('link add docker0 type veth peer name veth1', 'address add 172.17.0.1/16 dev docker0');
    office.ip('link set docker0 up', 'link set veth1 up');
    await expect(call(tablet, 'GET /health')).rejects.toThrow(/hang up|ECONNRESET|EPIPE/);

    await call(operator, 'PUT /settings', {}, { host: '*' });
    expect((await call(tablet, 'GET /health')).body.status).toBe('ok');
    const sharing = async () => (await call(operator, 'GET /sharing')).body;
    await expect
      .poll(async () => (await sharing()).addresses.map(({ url }) => url), patiently)
      .toEqual([
        'http://10.9.0.1:1337/',
        'http://172.17.0.1:1337/',
        expect.stringMatching(/\.local:1337\/$/),
      ]);

    const news = await listen(operator);
    office.ip('address del 10.9.0.1/24 dev wlan0', 'address add 10.9.0.7/24 dev wlan0');
    await expect.poll(news.topics, patiently).toContain('sharing');
    expect(await sharing()).toMatchObject({
      addresses: [{ url: 'http://10.9.0.7:1337/' }, {}, {}],
      lost: ['10.9.0.1'],
    });
    expect((await call(operator, 'GET /health')).text).toContain('lost an address');
  });

  test('an address that the computer lacks is explained, and the host stays where it was', async () => {
    const { office, host, operator } = await openRestaurant();
    const { status, body } = await call(operator, 'PUT /settings', {}, { host: '10.9.0.50' });
    expect([status, body.responseStatus.message]).toEqual([
      409,
      expect.stringContaining('does not have the address 10.9.0.50'),
    ]);
    expect((await call(operator, 'GET /health')).status).toBe(200);
    await host.stop();
    await expect(office.serve('--host', '10.9.0.50')).rejects.toThrow(
      /exited with 1.*does not have the address/,
    );
  });
});
