import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startApp } from '../../support/app.ts';
import { runCli } from '../../support/cli.ts';
import { lacking } from '../../support/needs.ts';
import { folderForTest } from './samples.ts';

const inOwnMounts = (folder, then) => [
  '-rm',
  'sh',
  '-c',
  `mount -t tmpfs -o size=1m none "$0" && ${then}`,
  folder,
];
const noSmallDisk = lacking(
  'a mount namespace',
  spawnSync('unshare', inOwnMounts('/tmp', 'true')).status === 0,
);

/** A file system of 1 MiB. It is mounted in a namespace of its own, and goes with the process that holds that. */
async function smallDisk() {
  const folder = folderForTest();
  const holder = spawn('unshare', inOwnMounts(folder, 'echo && exec cat'));
  onTestFinished(() => holder.kill());
  await once(holder.stdout, 'data');
  return join(`/proc/${holder.pid}/root`, folder);
}

async function openApp(folder) {
  const app = await startApp({ folder });
  onTestFinished(() => app.close());
  return app;
}

/** All that a screen has heard so far. */
async function screenOf({ url }) {
  const screen = { heard: '' };
  const { body } = await fetch(`${url}/events`);
  const listen = async () => {
    for await (const chunk of body.pipeThrough(new TextDecoderStream())) screen.heard += chunk;
  };
  listen().catch(() => undefined);
  return screen;
}

const eventually = (read) => expect.poll(read, { timeout: 20_000 });
// Longer than the room that the journal's last block has left.
const send = (app, name) =>
  app.request('POST /tickets', { orders: Array(40).fill({ name, quantity: 1, notes: '.'.repeat(100) }) });
const board = async (app) =>
  (await app.request('GET /tickets')).body.tickets.map(({ lines }) => lines[0].name);

async function expectOutage(folder, { begin, end, reason }) {
  const app = await openApp(folder);
  const screen = await screenOf(app);
  await send(app, 'Before');

  await begin();
  const refusals = await Promise.all([
    send(app, 'Phantom'),
    send(app, 'Phantom'),
    app.request('POST /backups'),
  ]);
  for (const { status, body } of refusals)
    expect([status, body.responseStatus.message]).toEqual([503, expect.stringContaining(reason)]);
  expect(await board(app)).toEqual(['Before']);
  const warnings = [{ problem: expect.stringContaining(reason), advice: expect.any(String) }];
  expect(await app.request('GET /health')).toMatchObject({
    status: 503,
    body: { status: 'unavailable', warnings },
  });
  expect((await app.request('GET /host')).body.warnings).toEqual(warnings);
  await eventually(() => screen.heard).toMatch(/event: heartbeat\ndata: .*cannot be saved/);

  await end();
  await eventually(async () => (await app.request('GET /health')).body.status).toBe('ok');
  expect((await send(app, 'After')).body).toMatchObject({ id: 2, number: 2 });
  await eventually(() => screen.heard).toContain('After');
  expect(screen.heard).not.toContain('Phantom');
  expect(readdirSync(join(folder, 'backups'))).toEqual([]);
  await app.close();
  expect(await board(await openApp(folder))).toEqual(['Before', 'After']);
}

const fill = (disk) =>
  expect(() => writeFileSync(join(disk, 'filler'), Buffer.alloc(2 ** 21))).toThrow('ENOSPC');

test.skipIf(noSmallDisk)(
  'a full disk gives 503, a warning and no phantom ticket, until there is room',
  async () => {
    const disk = await smallDisk();
    await expectOutage(disk, {
      begin: () => fill(disk),
      end: () => rmSync(join(disk, 'filler')),
      reason: 'the disk is full',
    });
  },
);

test.skipIf(noSmallDisk)('a host starts on a full disk, and shows what it has', async () => {
  const disk = await smallDisk();
  const first = await openApp(disk);
  await send(first, 'Before');
  fill(disk);
  await first.close();
  const second = await openApp(disk);
  expect(await board(second)).toEqual(['Before']);
  const upload = await second.request('POST /backups/upload', new Uint8Array(3_000_000));
  expect([upload.status, upload.body.responseStatus.message]).toEqual([
    503,
    expect.stringContaining('is full'),
  ]);
});

test.skipIf(noSmallDisk)(
  'a full disk can be backed up to another, with or without a running host',
  async () => {
    const disk = await smallDisk();
    const app = await openApp(disk);
    await send(app, 'Before');
    fill(disk);
    const backUp = () => runCli(['backup', folderForTest(), '--data', disk]);
    const taken = { code: 0, stdout: expect.stringContaining('tickets: 1)'), stderr: '' };
    expect(await backUp()).toEqual(taken);
    await app.close();
    expect(await backUp()).toEqual(taken);
  },
);

test('a failed sync does the same', async () => {
  const file = await open(import.meta.filename);
  const sync = vi.spyOn(Object.getPrototypeOf(file), 'datasync');
  onTestFinished(() => file.close().finally(() => sync.mockRestore()));
  await expectOutage(folderForTest(), {
    begin: () => sync.mockRejectedValue(Object.assign(new Error('i/o error'), { code: 'EIO' })),
    end: () => sync.mockRestore(),
    reason: 'the disk reported an error (EIO)',
  });
});
