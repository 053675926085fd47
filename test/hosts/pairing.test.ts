import { expect, test } from 'vitest';
import { addCode, afar, call, cookieIn, listen } from '../support/callers.ts';
import { startHosts, until, withPostgres } from './fleet.ts';

const database = withPostgres();

test('a code from one host pairs once through any, and the tablet is seen and revoked from each', async () => {
  const url = await database.createDatabase();
  const [office, spare] = await startHosts([url, url]);
  const pair = (host, code) => call(host.url, 'POST /pair', afar, { code });

  const contested = await addCode(office, 'waiter');
  const answers = await Promise.all([office, spare, office, spare].map((host) => pair(host, contested.code)));
  expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 400, 400, 400]);

  const { id, code } = await addCode(office, 'kitchen');
  const tablet = { ...afar, ...cookieIn(await pair(spare, code)) };
  const shown = async () => (await office.request(`GET /devices/${id}`)).body;
  const pairedAt = (await shown()).lastSeenAt;
  const stream = await listen(spare.url, tablet);
  await until(async () => (await shown()).lastSeenAt !== pairedAt);
  expect(await shown()).toMatchObject({ kind: 'browser', isConnected: true });
  expect((await call(office.url, 'GET /tickets', tablet)).status).toBe(200);

  await office.request(`DELETE /devices/${id}`);
  expect((await call(spare.url, 'GET /tickets', tablet)).status).toBe(401);
  await stream.ended;
});
