import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { handle } from '../../../server/host/handler.ts';
import { TokenBuckets } from '../../../server/plugins/access/token-bucket.ts';
import { message } from '../../../server/schema/message.ts';
import { addKey, afar, bearer, call, listen } from '../../support/callers.ts';
import { startStill, ticket } from './support.ts';

/** How many answers had each status. */
async function countStatuses(times, send) {
  const counts = {};
  for (let n = 0; n < times; n++) {
    const { status } = await send(n);
    counts[status] = (counts[status] ?? 0) + 1;
  }
  return counts;
}

const addRemoteKey = async (app, role) => ({ ...afar, ...(await addKey(app, role)).headers });

test('wrong keys get 429 after ten, while a right key at that address goes on working', async () => {
  const app = await startStill();
  const till = await addRemoteKey(app, 'waiter');
  const wrong = (n) =>
    call(app.url, n % 2 ? 'GET /me' : 'GET /orders', { ...bearer(n), 'X-Forwarded-For': n });
  expect(await countStatuses(14, wrong)).toEqual({ 200: 5, 401: 5, 429: 4 });
  expect((await wrong(0)).headers['retry-after']).toBe('6');

  expect((await call(app.url, 'GET /orders', till)).status).toBe(200);
  expect((await call(app.url, 'GET /orders')).status).toBe(200);
  app.wait(6001);
  expect(await countStatuses(2, () => wrong(0))).toEqual({ 401: 1, 429: 1 });
});

test('waiting for the challenge, as .NET does, is not a wrong key', async () => {
  const app = await startStill();
  expect(await countStatuses(30, () => call(app.url, 'GET /orders', afar))).toEqual({ 401: 30 });
});

test('a flood gets 429, routed or not, and costs other devices and this computer nothing', async () => {
  const app = await startStill();
  const [noisy, quiet] = [await addRemoteKey(app, 'waiter'), await addRemoteKey(app, 'waiter')];
  const flood = (n) => call(app.url, n % 2 ? 'GET /products' : 'GET /nowhere', noisy);
  expect(await countStatuses(1010, flood)).toEqual({ 200: 500, 404: 500, 429: 10 });
  const refusal = await flood(1);
  expect([refusal.headers['retry-after'], refusal.body.responseStatus.errorCode]).toEqual([
    '1',
    'TooManyRequests',
  ]);

  expect((await call(app.url, 'POST /tickets', quiet, ticket)).status).toBe(201);
  expect(await countStatuses(1100, () => call(app.url, 'GET /health'))).toEqual({ 200: 1100 });
  app.wait(1000);
  expect(await countStatuses(201, () => flood(1))).toEqual({ 200: 200, 429: 1 });
});

test('large bodies and batches empty the token bucket sooner', async () => {
  const app = await startStill();
  const padded = `{"code":""}${' '.repeat(1_000_000)}`;
  expect(await countStatuses(20, () => call(app.url, 'POST /pair', afar, padded))).toEqual({
    400: 17,
    429: 3,
  });

  const till = await addRemoteKey(app, 'waiter');
  const batch = Array(1000).fill({ name: 'x' });
  expect(await countStatuses(12, () => call(app.url, 'POST /api/GreetingRequest[]', till, batch))).toEqual({
    200: 10,
    429: 2,
  });
});

test('a device may have 128 requests under way, and gets them back when it hangs up on a pipeline', async () => {
  const app = await startStill();
  const till = await addRemoteKey(app, 'admin');
  let waiting = 0;
  app.host.add(() => [handle(message('Wait', {}), () => new Promise(() => waiting++))]);

  const socket = connect(app.host.address.port, '127.0.0.1');
  await once(socket, 'connect');
  socket.write(
    `GET /api/Wait HTTP/1.1\r\nHost: ${afar.Host}\r\nAuthorization: ${till.Authorization}\r\n\r\n`.repeat(
      128,
    ),
  );
  await expect.poll(() => waiting).toBe(128);
  expect((await call(app.url, 'GET /products', till)).status).toBe(429);
  socket.destroy();
  await expect.poll(async () => (await call(app.url, 'GET /products', till)).status).toBe(200);
});

test('a flood that does not wait for its answers is hung up on, and the rest of it is not looked at', async () => {
  const app = await startStill();
  let answered = 0;
  app.host.onAnswer(() => answered++);
  const socket = connect(app.host.address.port, '127.0.0.1').on('error', () => {});
  socket.resume().write('GET /health HTTP/1.1\r\nHost: x\r\n\r\n'.repeat(900));
  await new Promise((resolve) => socket.once('close', resolve));
  expect((await call(app.url, 'GET /health', afar)).status).toBe(200);
  expect(answered).toBe(128 + 1 + 1);
});

test.each([
  ['a device', 64, (app) => addRemoteKey(app, 'display')],
  ['this computer', 256, async () => ({})],
])('%s may hold %i streams, and others still get theirs', async (_who, limit, headersOf) => {
  const app = await startStill();
  const headers = await headersOf(app);
  const streams = [];
  expect(await countStatuses(limit + 1, async (n) => (streams[n] = await listen(app.url, headers)))).toEqual({
    200: limit,
    429: 1,
  });
  expect(streams.at(-1).headers['retry-after']).toBe('5');
  expect((await listen(app.url, await addRemoteKey(app, 'kitchen'))).status).toBe(200);
  streams[0].close();
  await expect.poll(async () => (await listen(app.url, headers)).status).toBe(200);
});

test('an error shows no stack trace or path, in any format', async () => {
  const app = await startStill();
  const fail = () => Promise.reject(new Error(`Cannot open ${app.folder}`));
  app.host.add(() => [handle(message('Fail', { access: 'public' }), fail)]);
  for (const format of ['json', 'xml', 'jsv', 'csv', 'html']) {
    for (const [route, status, body] of [
      [`GET /api/Fail`, 500],
      ['GET /orders', 401],
      ['POST /pair', 400, '{"code":'],
      ['GET /ui/..%2F..%2Fpackage.json', 404],
    ]) {
      const answer = await call(app.url, `${route}?format=${format}`, afar, body);
      expect(answer.status).toBe(status);
      for (const leak of [app.folder, process.cwd(), '    at ']) expect(answer.text).not.toContain(leak);
    }
  }
});

test('a token bucket survives a clock set back, and forgets the oldest of too many parties', () => {
  let now = 1e9;
  const buckets = new TokenBuckets({ burst: 1, perSecond: 1 }, () => now);
  expect([buckets.take('a'), buckets.take('a')]).toEqual([0, 1]);
  now = 0;
  expect(buckets.take('a')).toBe(1);
  now = 1000;
  expect([buckets.take('a'), buckets.take('a')]).toEqual([0, 1]);
  for (let n = 0; n < 10_000; n++) buckets.take(String(n));
  expect(buckets.take('a')).toBe(0);
});
