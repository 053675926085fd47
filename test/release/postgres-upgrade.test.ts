import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openAppStore } from '../../server/app/store.ts';
import { query, startPostgres } from '../support/postgres.ts';
import { releasedDatabase } from './database.ts';
import { emptyFolder, expectTheRestaurant, expectTheStoredAnswers, open } from './fixtures.ts';
import { expectUpgradeBackup, upgradeBackupsIn } from './upgrade.ts';

let server;
beforeAll(async () => void (server = await startPostgres()));
afterAll(() => server.remove());

/** A hash of every table and row. */
const contentsOf = async (url) =>
  (await query(url, `select md5(schema_to_xml('ticketrail', true, false, '')::text)`))[0].md5;

/**
 * A relay that delivers `count` statements and then breaks for good, before the last one is answered. To the
 * database, that is what a killed host looks like.
 */
async function breakingLink(url, count) {
  const [sockets, closings, statements] = [[], [], []];
  const relay = createServer((host) => {
    if (statements.length === count) return void host.destroy();
    const database = connect(server.port, '127.0.0.1');
    sockets.push(host);
    closings.push(new Promise((resolve) => database.on('close', resolve)));
    for (const socket of [host, database]) socket.setNoDelay().on('error', () => {});
    database.on('data', (bytes) => host.write(bytes));
    host.on('close', () => database.end());
    host.on('data', (bytes) => {
      database.write(bytes);
      // A statement starts with a Query or a Parse message.
      if (/^[QP]\0/.test(bytes.toString('latin1', 0, 2)) && statements.push(String(bytes)) === count)
        for (const socket of sockets) socket.destroy();
    });
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  return {
    url: Object.assign(new URL(url), { port: relay.address().port }).href,
    /** Waits until the database has finished with its connections, and gives the statements. */
    async close() {
      relay.close();
      await Promise.all(closings);
      return statements;
    },
  };
}

test('of two hosts that start together, one takes a backup in format 1 and upgrades', async () => {
  const [folders, url] = [[emptyFolder(), emptyFolder()], await releasedDatabase(server)];
  const hosts = await Promise.all(folders.map((folder) => open(folder, '--store', url)));
  expect(folders.flatMap(upgradeBackupsIn)).toHaveLength(1);
  expectUpgradeBackup(
    folders.find((folder) => upgradeBackupsIn(folder).length > 0),
    'postgres',
  );
  for (const host of hosts) await expectTheStoredAnswers(host, 'postgres');
});

test('when the backup cannot be written, the database stays as it is, and opens once it can', async () => {
  const [folder, url] = [emptyFolder(), await releasedDatabase(server)];
  const before = await contentsOf(url);
  writeFileSync(join(folder, 'backups'), 'A file in the way.');
  await expect(open(folder, '--store', url)).rejects.toThrow(/a backup must be taken.*Nothing was changed/);
  expect(await contentsOf(url)).toBe(before);
  rmSync(join(folder, 'backups'));
  await expectTheRestaurant(await open(folder, '--store', url), 'postgres');
});

test('a link that breaks at any statement changes nothing, until the commit changes all', {
  timeout: 180_000,
}, async () => {
  const url = await releasedDatabase(server);
  const before = await contentsOf(url);
  let [folder, statements] = ['', []];
  while (!statements.at(-1)?.endsWith('commit\0')) {
    expect(await contentsOf(url), statements.at(-1)).toBe(before);
    folder = emptyFolder();
    const link = await breakingLink(url, statements.length + 1);
    await expect(openAppStore(folder, link.url)).rejects.toMatchObject({ name: 'StoreRefused' });
    statements = await link.close();
  }
  expect(statements.join()).toContain('drop table');
  expect(await contentsOf(url)).not.toBe(before);
  expectUpgradeBackup(folder, 'postgres');
  await expectTheRestaurant(await open(folder, '--store', url), 'postgres');
});
