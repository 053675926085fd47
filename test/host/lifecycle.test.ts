import { expect, onTestFinished, test } from 'vitest';
import { parseAddress } from '../../server/host/address.ts';
import { fetchOver } from '../../server/host/fetch-over.ts';
import { handle } from '../../server/host/handler.ts';
import { text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { request } from '../support/app.ts';
import { gate, startHost } from '../support/host.ts';
import { takePort } from '../support/scratch.ts';

const Ping = message('Ping', { route: 'GET /ping', response: text() });
const pinging = (answer) => startHost((host) => host.add(() => [handle(Ping, answer)]));
const ping = async (url) => (await request(url.replace(/\/$/, ''), 'GET /ping')).text;

test('stopping refuses new connections, and waits for the request under way', async () => {
  const [arrived, release] = [gate(), gate()];
  const { host, url } = await pinging(() => (arrived.open(), release.opened));
  const slow = ping(url);
  await arrived.opened;

  let hasStopped = false;
  const stopping = host.stop().then(() => (hasStopped = true));
  await expect(ping(url)).rejects.toThrow('fetch failed');
  expect(hasStopped).toBe(false);
  release.open('pong');
  expect(await slow).toBe('pong');
  await stopping;
  expect(host.address).toBeUndefined();
});

test('a stopped host starts again, and a running one moves', async () => {
  const { host } = await pinging(() => 'pong');
  await host.stop();
  const second = await host.start('http://127.0.0.1:0/');
  expect(await ping(second)).toBe('pong');

  const third = await host.start('http://127.0.0.1:0/');
  expect(await ping(third)).toBe('pong');
  await expect.poll(() => ping(second).catch(() => 'refused')).toBe('refused');
});

test('a move to a taken port says why, and leaves the host where it was', async () => {
  const { host, url } = await pinging(() => 'pong');
  const { port, release } = await takePort();
  onTestFinished(release);
  await expect(host.start(`http://127.0.0.1:${port}/`)).rejects.toThrow(`Port ${port} is in use`);
  expect(await ping(url)).toBe('pong');
});

test('a connection within the process works while no port is open', async () => {
  const { host } = await pinging((_request, call) => `in process: ${call.inProcess}`);
  await host.stop();
  const response = await fetchOver(() => host.connect())('http://localhost/ping', {});
  expect(await response.text()).toBe('in process: true');
});

test.each([
  ['http://*:1337/', { secure: false, hostname: '*', port: 1337 }],
  ['http://+:80', { secure: false, hostname: '*', port: 80 }],
  ['HTTPS://[::1]/', { secure: true, hostname: '::1', port: 443 }],
])('%s is an address to listen on', (url, address) => expect(parseAddress(url)).toEqual(address));

test.each(['1337', 'ftp://localhost/', 'http://localhost:70000/', 'http://localhost/api'])(
  '%s is not',
  (url) => expect(() => parseAddress(url)).toThrow('Write one like http://127.0.0.1:1337/'),
);
