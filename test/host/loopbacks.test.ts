import { once } from 'node:events';
import { createServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import { describe, expect, onTestFinished, test } from 'vitest';
import { handle, message } from '../../server/index.ts';
import { gate, startHost } from '../support/host.ts';
import { lacking } from '../support/needs.ts';
import { request } from '../support/request.ts';
import { openRestaurant } from '../support/restaurant.ts';

const addresses = Object.values(networkInterfaces()).flat();
const noIpv6 = lacking(
  'an IPv6 loopback',
  addresses.some(({ address }) => address === '::1'),
);
const overIpv6 = (url) => url.replace('127.0.0.1', '[::1]');

describe.skipIf(noIpv6)('a host at 127.0.0.1', () => {
  test('also answers at ::1, as to this computer', async () => {
    const { url } = await openRestaurant();
    expect((await request(overIpv6(url), 'GET /me')).body.role).toBe('admin');
  });

  test('answers a request under way at ::1 before it stops, and then frees that port too', async () => {
    const [arrived, allowed] = [gate(), gate()];
    const Wait = message('Wait', { route: 'GET /wait' });
    const wait = () => (arrived.open(), allowed.opened);
    const { host, url } = await startHost((host) => host.add(() => [handle(Wait, wait)]));
    const answer = request(overIpv6(url), 'GET /wait');
    await arrived.opened;
    const stopped = host.stop();
    allowed.open();
    expect((await answer).status).toBeLessThan(300);
    await stopped;
    await expect(request(overIpv6(url), 'GET /wait')).rejects.toThrow();
  });

  test('starts although another program has its port at ::1', async () => {
    const other = createServer().listen(0, '::1');
    onTestFinished(() => other.close());
    await once(other, 'listening');
    const { url } = await openRestaurant([], { settings: { Port: other.address().port } });
    expect((await request(url, 'GET /health')).status).toBe(200);
  });
});
