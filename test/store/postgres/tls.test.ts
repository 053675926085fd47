import { execFileSync } from 'node:child_process';
import { chownSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { query, startPostgres } from '../../support/postgres.ts';
import { nextOf } from '../contract/records.ts';
import { openPostgresStore } from '../stored.ts';

let [server, url, certificate, withoutTls] = [];
beforeAll(async () => {
  server = await startPostgres();
  url = await server.createDatabase();
  withoutTls = await openPostgresStore(`${url}?sslmode=verify-full`).catch((error) => error);

  const [{ data_directory: folder }] = await query(url, 'show data_directory');
  const key = join(folder, 'server.key');
  certificate = join(folder, 'server.crt');
  const names = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost'];
  const request = ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-days', '2', ...names];
  execFileSync('openssl', [...request, '-keyout', key, '-out', certificate], { stdio: 'ignore' });
  if (process.getuid?.() === 0) chownSync(key, 65534, 65534);
  await query(url, 'alter system set ssl = on');
  await server.stop();
  await server.start();
});
afterAll(() => server?.remove());

const trusting = (file) => `sslmode=verify-full&sslrootcert=${encodeURIComponent(file)}`;

test('with sslrootcert, every connection to a self-signed server is encrypted', async () => {
  const store = await openPostgresStore(`${url.replace('127.0.0.1', 'localhost')}?${trusting(certificate)}`);
  expect(await nextOf(store, 'order')).toBe(1);
  const connections = `select distinct ssl from pg_stat_ssl join pg_stat_activity using (pid) where application_name = 'ticketrail'`;
  expect(await query(url, connections)).toEqual([{ ssl: true }]);
  await store.close();
});

test.each([
  ['is self-signed', () => 'sslmode=require', /self.signed certificate.*sslrootcert=FILE/],
  [
    'is not where sslrootcert says',
    () => trusting(`${certificate}.missing`),
    /ENOENT.*files that sslrootcert/,
  ],
])('the refusal says so when the certificate %s', async (_name, options, reason) => {
  await expect(openPostgresStore(`${url}?${options()}`)).rejects.toThrow(reason);
});

test('the refusal says so when the server has no TLS', () => {
  expect(withoutTls.message).toMatch(/does not support SSL.*Turn on TLS/);
});
