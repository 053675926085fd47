import { afterAll, beforeAll, expect, test } from 'vitest';
import { startApp } from '../../support/app.ts';
import { addKey, bearer, browser, call, listen } from '../../support/callers.ts';
import { startStill, ticket } from './support.ts';

const pull = 'GET /json/reply/PullTicketRequest';
const own = { Host: 'localhost:1337' };

let app;
beforeAll(async () => {
  app = await startApp();
  await app.request('POST /tickets', ticket);
});
afterAll(() => app.close());

test.each([
  {},
  own,
  { Host: 'LOCALHOST' },
  { Host: '[::1]:1337' },
  { Host: '127.0.0.2:1337' },
  { ...own, Origin: 'http://localhost:1337', 'Sec-Fetch-Site': 'same-origin' },
  { ...own, Referer: 'http://localhost:1337/console' },
  { ...browser, 'Sec-Fetch-Site': 'none' },
  { Cookie: 'ticketrail=revoked' },
])('this computer is an admin with %j', async (headers) => {
  expect((await call(app.url, 'GET /me', headers)).body).toEqual({
    home: '/console',
    role: 'admin',
    name: 'This computer',
  });
});

test.each([
  ...[
    'shop.test',
    'localhost.shop.test',
    '127.0.0.1.shop.test:1337',
    '0.0.0.0:1337',
    'localhost:1@shop.test',
  ].map((Host) => ({ Host })),
  ...['Forwarded', 'X-Forwarded-For', 'X-Forwarded-Host', 'X-Forwarded-Proto', 'Via'].map((name) => ({
    [name]: 'x',
  })),
  ...['X-Real-IP', 'X-Client-IP', 'CF-Connecting-IP', 'True-Client-IP'].map((name) => ({
    [name]: '127.0.0.1',
  })),
  { 'X-Forwarded-For': '' },
  ...[
    'http://shop.test',
    'http://localhost:8080',
    'http://localhost:13370',
    'http://localhost',
    'https://localhost:1337',
    'http://localhost:1337.shop.test',
    'null',
    '',
  ].map((Origin) => ({ ...own, Origin })),
  { ...own, Origin: 'http://shop.test', 'Sec-Fetch-Site': 'same-origin' },
  { ...own, Referer: 'http://shop.test/?http://localhost:1337/' },
  { 'Sec-Fetch-Site': 'cross-site' },
  { 'Sec-Fetch-Site': 'same-site' },
  bearer('wrong'),
])('loopback cannot pull a ticket with %j', async (headers) => {
  expect((await call(app.url, pull, headers)).status).toBe(401);
  expect((await app.request('GET /tickets/1')).body.state).toBe('Queued');
});

test('a browser that does not say which page asks may read, but not change with a GET', async () => {
  expect((await call(app.url, 'GET /tickets', browser)).status).toBe(200);
  expect((await call(app.url, pull, browser)).status).toBe(403);
  expect((await app.request('GET /tickets/1')).body.state).toBe('Queued');
});

test('a key sent from this computer gives its own role and no more', async () => {
  const { headers } = await addKey(app, 'display');
  expect((await call(app.url, 'GET /tickets', headers)).status).toBe(403);
});

test.each(['/console', '/pair', '/metadata', '/tickets?format=html', '/nowhere'])(
  '%s cannot be framed',
  async (path) => {
    expect((await call(app.url, `GET ${path}`)).headers['x-frame-options']).toBe('DENY');
  },
);

test('requiring a key ends the trust at once, on open streams too, and keys go on working', async () => {
  const strict = await startStill();
  const { headers } = await addKey(strict, 'admin');
  const [keyless, keyed] = [await listen(strict.url), await listen(strict.url, headers)];

  expect((await strict.request('PUT /settings', { requireKey: true })).status).toBe(200);
  await keyless.ended;
  const refusal = await strict.request('GET /products');
  expect([refusal.status, refusal.body.responseStatus.message]).toEqual([
    401,
    expect.stringContaining('--require-key'),
  ]);
  expect((await call(strict.url, 'GET /products', headers)).status).toBe(200);
  expect(keyed.isOpen()).toBe(true);
  expect((await call({ createConnection: () => strict.host.connect() }, 'GET /devices')).status).toBe(200);
});
