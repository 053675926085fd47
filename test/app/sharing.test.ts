import { expect, test, vi } from 'vitest';
import { Sharing } from '../../server/app/sharing.ts';

const wifi = (address) => ({ address, kind: 'wifi', adapter: 'wlan0' });
const vpn = { address: '10.8.0.2', kind: 'vpn', adapter: 'tun0' };

/** A real host would have to open a port on this machine's networks, so these parts stand in. */
function sharingAt(hostname, networks, more = {}) {
  const world = { networks, now: 0, onChange: vi.fn() };
  world.host = {
    address: hostname && { secure: false, hostname, port: 1337, ...more },
    clock: () => world.now,
  };
  world.supervisor = { onChange() {}, start: vi.fn(), settings: {} };
  const sharing = new Sharing({ ...world, networks: () => world.networks });
  return Object.assign(world, {
    sharing,
    async check(next = world.networks) {
      world.networks = next;
      await sharing.check();
      return sharing.status;
    },
  });
}

test.each([
  ['127.0.0.1', []],
  ['*', ['http://192.168.1.20:1337/', 'http://[fd00::20]:1337/', 'http://10.8.0.2:1337/']],
  ['0.0.0.0', ['http://192.168.1.20:1337/', 'http://10.8.0.2:1337/']],
  ['10.8.0.2', ['http://10.8.0.2:1337/']],
  ['office.lan', ['http://office.lan:1337/']],
])('a host on %s is reached at %j', async (hostname, urls) => {
  const { Addresses } = await sharingAt(hostname, [wifi('192.168.1.20'), wifi('fd00::20'), vpn]).check();
  expect(Addresses.map(({ Url }) => Url)).toEqual(urls);
});

test('the names in a certificate come first', async () => {
  const world = sharingAt('*', [wifi('192.168.1.20')], { secure: true, certifiedNames: ['pos.example.com'] });
  expect(await world.check()).toMatchObject({
    IsEncrypted: true,
    Addresses: [{ Url: 'https://pos.example.com:1337/' }, { Url: 'https://192.168.1.20:1337/' }],
  });
});

test('a lost address is reported until it is back or half a day has passed; a VPN or IPv6 one is not', async () => {
  const world = sharingAt('*', [wifi('192.168.1.20'), wifi('fd00::20'), vpn]);
  await world.check();
  await world.check();
  expect(world.onChange).toHaveBeenCalledOnce();
  expect((await world.check([wifi('192.168.1.20')])).Lost).toEqual([]);

  expect((await world.check([wifi('192.168.1.33')])).Lost).toEqual(['192.168.1.20']);
  expect(world.sharing.warnings()).toHaveLength(1);
  expect((await world.check([wifi('192.168.1.20')])).Lost).toEqual(['192.168.1.33']);
  world.now += 13 * 3600_000;
  expect((await world.check()).Lost).toEqual([]);
  expect(world.sharing.warnings()).toEqual([]);
});

test('a host whose one address has gone says what to do', async () => {
  const world = sharingAt('192.168.1.20', [wifi('192.168.1.33')]);
  await world.check();
  expect(world.sharing.warnings()).toEqual([
    expect.objectContaining({ advice: expect.stringContaining('off and on') }),
  ]);
});

test('a host that lacked its address listens as soon as the computer has it', async () => {
  const world = sharingAt(undefined, [vpn]);
  Object.assign(world.supervisor, { problem: { Code: 'EADDRNOTAVAIL' }, settings: { Host: '192.168.1.20' } });
  await world.check();
  expect(world.supervisor.start).not.toHaveBeenCalled();
  await world.check([wifi('192.168.1.20')]);
  expect(world.supervisor.start).toHaveBeenCalledOnce();
});
