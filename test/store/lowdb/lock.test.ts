import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { Server } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { repairAppStore as repair } from '../../../server/app/store.ts';
import { runCli, serve } from '../../support/cli.ts';
import { freePort } from '../../support/scratch.ts';
import { openLowdbStore } from '../stored.ts';
import { failure } from './fragile-disk.ts';
import { folderForTest, storeForTest } from './samples.ts';

const inUse = 'Another Ticketrail is already using the data folder';
const isWindows = process.platform === 'win32';

async function serveForTest(folder) {
  const host = await serve({ folder });
  onTestFinished(() => host.stop('SIGKILL'));
  return host;
}

test('a second process is refused with a clear message, and the first serves on', async () => {
  const first = await serveForTest(folderForTest());
  const second = await runCli(['serve', '--data', first.folder, '--port', String(await freePort())]);
  expect(second).toMatchObject({ code: 1, stderr: expect.stringContaining(`${inUse} ${first.folder}`) });
  await expect(repair(first.folder)).rejects.toThrow(inUse);
  expect((await first.request('POST /tickets', {})).status).toBe(201);
});

test('a process that was killed does not block the next, which clears its claim away', async () => {
  const folder = folderForTest();
  await (await serve({ folder })).stop('SIGKILL');
  await (await openLowdbStore(folder)).close();
  expect(readdirSync(join(folder, 'lock'))).toEqual([]);
});

test('a process that is frozen, as on a sleeping laptop, keeps the folder', async () => {
  const host = await serveForTest(folderForTest());
  if (!isWindows) host.child.kill('SIGSTOP');
  await expect(openLowdbStore(host.folder)).rejects.toThrow(inUse);
});

test('of several that start at once, never two get the folder', async () => {
  const folder = folderForTest();
  const attempts = await Promise.allSettled(Array.from({ length: 4 }, () => storeForTest(folder)));
  expect(attempts.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
});

test('a folder is the same folder under another name, however long', async () => {
  const root = folderForTest();
  const deep = join(root, 'a long name '.repeat(8).trim(), 'données');
  mkdirSync(deep, { recursive: true });
  symlinkSync(deep, join(root, 'link'), 'junction');
  const store = await storeForTest(deep);
  await expect(openLowdbStore(join(root, 'link'))).rejects.toThrow(inUse);
  await store.close();
  await storeForTest(join(root, 'link'));
  await expect(openLowdbStore(deep)).rejects.toThrow(inUse);
});

test('a file system that cannot hold a socket is locked all the same', async () => {
  const folder = folderForTest();
  const listen = Reflect.get(Server.prototype, 'listen');
  const spy = vi.spyOn(Server.prototype, 'listen').mockImplementation(function (path) {
    if (!path.startsWith(folder)) return listen.call(this, path);
    process.nextTick(() => this.emit('error', failure('EPERM')));
    return this;
  });
  onTestFinished(() => spy.mockRestore());
  await storeForTest(folder);
  expect(readdirSync(join(folder, 'lock'))).toEqual([]);
  await expect(openLowdbStore(folder)).rejects.toThrow(inUse);
});

test('a data folder that cannot be made is refused with the cause', async () => {
  const file = join(folderForTest(), 'file');
  writeFileSync(file, '');
  await expect(openLowdbStore(file)).rejects.toThrow(
    /^The data folder .* cannot be used, because .*\(E[A-Z]+\)/,
  );
});
