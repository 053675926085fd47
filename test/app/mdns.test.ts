import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { call } from '../support/callers.ts';
import { buildRestaurant, lackingNamespaces } from '../support/network.ts';

// Asks the network for a name's address, as RFC 6762 lets any simple resolver do. Prints nothing if nobody answers.
const resolver = `
  const labels = process.argv[1].split('.').flatMap((label) => [label.length, ...Buffer.from(label)]);
  const query = Buffer.from([0, 7, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, ...labels, 0, 0, 1, 0, 1]);
  const socket = require('node:dgram').createSocket('udp4', (answer) => {
    // After the question come the answer's name, type, class, lifetime and length.
    const at = answer.indexOf(Buffer.from([0, 4, 10]), query.length) + 2;
    process.stdout.write(answer.subarray(at, at + 4).join('.'), () => process.exit());
  });
  socket.bind(0, '10.9.0.2', () => {
    socket.setMulticastInterface('10.9.0.2');
    socket.send(query, 5353, '224.0.0.251', () => setTimeout(() => process.exit(), 500));
  });`;

describe.skipIf(lackingNamespaces())('on a network of its own', () => {
  let restaurant;
  beforeEach(() => void (restaurant = buildRestaurant()));
  afterEach(() => restaurant.remove());

  const on = async ({ name }, ...command) =>
    (await promisify(execFile)('ip', ['netns', 'exec', name, ...command])).stdout;
  const resolve = (name) => on(restaurant.floor, process.execPath, '-e', resolver, name);
  const mdnsSockets = () => on(restaurant.office, 'ss', '-Huan', 'sport = 5353');

  test('the host answers to one name while it is shared, through a change of address and a restart', async () => {
    const { office } = restaurant;
    const host = await office.serve();
    const operator = await office.reach('127.0.0.1', '127.0.0.1');
    const change = (settings) => call(operator, 'PUT /settings', {}, settings);
    const sharing = async () => (await call(operator, 'GET /sharing')).body;
    expect(await mdnsSockets()).toBe('');

    await change({ host: '*' });
    const { mdnsUrl, addresses } = await sharing();
    expect(mdnsUrl).toMatch(/^http:\/\/ticketrail-[\da-f]{6}\.local:1337\/$/);
    expect(addresses.map(({ url }) => url)).toEqual(['http://10.9.0.1:1337/', mdnsUrl]);
    const { hostname } = new URL(mdnsUrl);
    await expect.poll(() => resolve(hostname)).toBe('10.9.0.1');

    office.ip('address del 10.9.0.1/24 dev wlan0', 'address add 10.9.0.7/24 dev wlan0');
    await expect.poll(() => resolve(hostname)).toBe('10.9.0.7');

    expect(await host.stop()).toEqual([0, null]);
    await office.serve();
    await expect.poll(() => resolve(hostname)).toBe('10.9.0.7');

    for (const off of [{ mdns: false }, { host: '127.0.0.1' }]) {
      await change({ mdns: true, host: '*' });
      await expect.poll(mdnsSockets).not.toBe('');
      await change(off);
      await expect.poll(mdnsSockets).toBe('');
      expect((await sharing()).mdnsUrl).toBeUndefined();
    }
  });

  test('it takes the name in the data folder, and serves without one that is unusable', async () => {
    const { office, data } = restaurant;
    mkdirSync(data);
    writeFileSync(join(data, 'mdns-name'), 'Chez Zoë');
    const host = await office.serve('--host', '*');
    await expect.poll(host.output).toContain('must hold one name');
    expect(await host.stop()).toEqual([0, null]);

    writeFileSync(join(data, 'mdns-name'), 'Terrace\n');
    await office.serve('--host', '*');
    await expect.poll(() => resolve('terrace.local')).toBe('10.9.0.1');
  });
});
