import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { cliPath, runCli } from '../support/cli.ts';
import { lacking } from '../support/needs.ts';
import { openRestaurant } from '../support/restaurant.ts';
import { freePort } from '../support/scratch.ts';

const patience = { timeout: 30_000 };
const queue = (url, ...args) => runCli(['queue', '--url', url, ...args], { TZ: 'UTC' });
const dish = (name, notes) => ({ orders: [{ name, notes, quantity: 1 }] });

function start(command, args) {
  const child = spawn(command, args, { env: { ...process.env, TERM: 'xterm' } });
  const watch = { child, stdout: '', stderr: '', ended: once(child, 'close') };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (watch[name] += chunk));
  onTestFinished(() => void child.kill());
  return watch;
}

const watching = (url, ...args) =>
  start(process.execPath, [cliPath, 'queue', '--watch', '--url', url, ...args]);

/** A way to the host that can go quiet without closing, as bad Wi-Fi does. */
async function linkTo({ url }) {
  const link = { isUp: true };
  const server = createServer((near) => {
    const far = connect(Number(new URL(url).port), '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ])
      from
        .on('data', (bytes) => link.isUp && to.write(bytes))
        .on('error', () => {})
        .on('close', () => to.destroy());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return Object.assign(link, { url: `http://127.0.0.1:${server.address().port}` });
}

test('it prints the waiting tickets as a table, whichever format fetches them', async () => {
  const { url, request } = await openRestaurant();
  expect(await queue(url)).toEqual({ code: 0, stdout: 'No tickets are waiting.\n', stderr: '' });

  const timestamp = '2013-08-08T12:30:00Z';
  const orders = [
    { name: 'Margherita', quantity: 12, notes: 'No onions' },
    { name: '寿司', quantity: 1 },
  ];
  await request('POST /tickets', dish('Already cooking'));
  await request('POST /tickets/1/start');
  await request('POST /tickets', { ticketId: 17, tableNumber: 4, serverId: 2, timestamp, orders });
  await request('POST /tickets', { ticketId: 18, timestamp });
  for (const format of ['table', 'x-protobuf', 'soap12']) {
    expect((await queue(url, '--format', format)).stdout.split('\n')).toEqual([
      'TICKET  TABLE  SERVER               PLACED  QTY  DISH',
      '    17      4       2  2013-08-08 12:30:00   12  Margherita (No onions)',
      '                                              1  寿司',
      '    18      -       -  2013-08-08 12:30:00    -  -',
      '',
      '2 tickets are waiting.',
      '',
    ]);
  }
});

test("users' text cannot steer the terminal, and JSON keeps it exactly", async () => {
  const { url, request } = await openRestaurant();
  const [name, notes] = ['\x1b[2JPie\x9b1m\x07', 'one\r\ntwo\u202e\x7f\b'];
  await request('POST /tickets', dish(name, notes));
  const formats = ['json', 'table', 'jsv', 'xml', 'csv'];
  const printed = await Promise.all(
    formats.map(async (format) => (await queue(url, '--format', format)).stdout),
  );
  for (const text of printed) {
    expect(text).toContain('Pie');
    expect(text.replace(/\r?\n/g, '')).not.toMatch(/[\p{Cc}\u202e]/u);
  }
  expect(JSON.parse(printed[0])).toMatchObject([dish(name, notes)]);
  expect(printed.slice(2).map((text) => text.slice(0, 5))).toEqual(['[{Tic', '<?xml', 'Ticke']);
});

test('it finds the host through the saved settings', async () => {
  const { request, folder } = await openRestaurant();
  await request('POST /tickets', dish('Pie'));
  await request('PUT /settings', { port: await freePort() });
  expect((await runCli(['queue'], { TICKETRAIL_DATA: folder, TICKETRAIL_PORT: '' })).stdout).toContain('Pie');
});

test('a host that needs a key says so, takes one, and ends a watch by revoking it', async () => {
  const app = await openRestaurant();
  const add = async (role) => (await app.request('POST /devices', { name: role, role })).body;
  const [cook, admin] = [await add('kitchen'), await add('admin')];
  await app.supervisor.update({ RequireKey: true });
  expect(await queue(app.url)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('--key'),
  });
  expect(await runCli(['queue'], { TICKETRAIL_URL: app.url, TICKETRAIL_KEY: cook.key })).toMatchObject({
    code: 0,
  });

  const watch = watching(app.url, '--key', cook.key);
  await expect.poll(() => watch.stdout, patience).toContain('No tickets');
  await app.request(`DELETE /devices/${cook.id}`, undefined, { 'X-Api-Key': admin.key });
  expect(await watch.ended).toEqual([1, null]);
  expect(watch.stderr).toContain('--key');
});

test('a missing host exits with 1, and a bad flag with 2', async () => {
  const url = `http://127.0.0.1:${await freePort()}`;
  expect(await queue(url)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`No answer from ${url} (ECONNREFUSED)`),
  });
  expect(await queue('ftp://127.0.0.1')).toMatchObject({ code: 2, stderr: expect.stringContaining('--url') });
  expect(await queue(url, '--format', 'yaml')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('csv'),
  });
});

test('a watch follows changes, says when it has stalled, and catches up', async () => {
  const app = await openRestaurant();
  const link = await linkTo(app);
  const [table, lines] = [watching(link.url), watching(link.url, '--format', 'json')];
  await expect
    .poll(() => [table.stdout, lines.stdout], patience)
    .toEqual([expect.stringContaining('No tickets'), '[]\n']);
  await app.request('POST /tickets', dish('Pie'));
  await expect.poll(() => table.stdout, patience).toContain('Pie');

  link.isUp = false;
  await app.request('POST /tickets', dish('Tea'));
  await expect
    .poll(() => table.stdout, patience)
    .toMatch(/NOT LIVE since [\d:]+\. The host has gone silent\. .*\n$/);
  await expect.poll(() => lines.stderr, patience).toContain('NOT LIVE');

  link.isUp = true;
  await expect.poll(() => table.stdout, patience).toMatch(/Tea\n\n2 tickets are waiting.\n\n$/);
  await expect.poll(() => lines.stdout, patience).toMatch(/Tea.*\n$/);
  expect(JSON.parse(lines.stdout.trim().split('\n').at(-1))).toHaveLength(2);
});

test('a watch is not live while the host cannot reach its store', async () => {
  const { url, store } = await openRestaurant();
  const watch = watching(url);
  await expect.poll(() => watch.stdout, patience).toContain('No tickets');
  const health = store.health();
  store.health = () => ({
    ...health,
    available: false,
    warnings: [{ problem: 'The disk is full.', advice: '' }],
  });
  await expect.poll(() => watch.stdout, patience).toMatch(/NOT LIVE.*The disk is full/);
});

const hasScript = /util-linux/.test(spawnSync('script', ['--version']).stdout);

test.skipIf(lacking("util-linux's script, for a terminal", hasScript))(
  'on a terminal, a warning takes the place of the table, and Ctrl-C restores the screen',
  async () => {
    const { url, request, supervisor } = await openRestaurant();
    await request('POST /tickets', dish('Pie'));
    const watch = start('script', [
      '-qc',
      `exec '${process.execPath}' '${cliPath}' queue --watch --url ${url}`,
      '/dev/null',
    ]);
    const screen = () => watch.stdout.split('\x1b[H').at(-1);
    await expect.poll(screen, patience).toMatch(/Pie.*Live at/s);
    await supervisor.stop();
    await expect.poll(screen, patience).toContain('NOT LIVE');
    expect(screen()).not.toContain('Pie');

    watch.child.stdin.write('\x03');
    await watch.ended;
    expect(watch.stdout).toContain('\x1b[?1049l');
  },
);
