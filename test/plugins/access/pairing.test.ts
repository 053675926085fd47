import { describe, expect, test } from 'vitest';
import { hashOfCode } from '../../../server/plugins/access/secrets.ts';
import { addBrowser, addCode, afar, bearer, browser, call, cookieIn, listen } from '../../support/callers.ts';
import { startStill, ticket } from './support.ts';

const pair = (app, code, headers) => call(app.url, 'POST /pair', { ...afar, ...headers }, { code });
const pull = '/json/reply/PullTicketRequest';
const ownPage = `http://${afar.Host}`;

describe('a pairing code', () => {
  test('gives a lasting cookie that scripts and other sites cannot use', async () => {
    const app = await startStill();
    const { id, code } = await addCode(app, 'kitchen', 'Grill');
    expect((await call(app.url, 'GET /me', afar)).body).toEqual({ home: '/pair' });

    const paired = await pair(app, ` ${code.toLowerCase().replace('-', ' ')} `);
    expect(paired.body).toEqual({ home: '/kitchen', role: 'kitchen', name: 'Grill', deviceId: id });
    expect(paired.headers['set-cookie']).toEqual([
      expect.stringMatching(/^ticketrail=[\w-]{46}; Path=\/; Max-Age=34560000; HttpOnly; SameSite=Strict$/),
    ]);
    app.wait(365 * 24 * 3600_000);
    const me = await call(app.url, 'GET /me', { ...afar, Cookie: `theme=dark; ${cookieIn(paired).Cookie}` });
    expect([me.body, me.headers['set-cookie']]).toEqual([paired.body, paired.headers['set-cookie']]);
  });

  test('pairs one browser with two hosts on one computer, which share its cookies', async () => {
    const hosts = [await startStill(), await startStill()];
    const jar = new Map();
    const send = async (app, route, body) => {
      const Cookie = [...jar].map((cookie) => cookie.join('=')).join('; ');
      const answer = await call(app.url, route, { ...afar, Cookie }, body);
      if (answer.headers['set-cookie']) jar.set(...cookieIn(answer).Cookie.split('='));
      return answer.body.role;
    };
    const pairAs = async (app, role) => send(app, 'POST /pair', { code: (await addCode(app, role)).code });
    const roles = async () => [await send(hosts[0], 'GET /me'), await send(hosts[1], 'GET /me')];
    await pairAs(hosts[0], 'kitchen');
    await pairAs(hosts[1], 'waiter');
    expect([await roles(), await roles()]).toEqual(Array(2).fill(['kitchen', 'waiter']));
    await pairAs(hosts[1], 'admin');
    await pairAs(hosts[0], 'waiter');
    expect([await roles(), jar.size]).toEqual([['waiter', 'admin'], 2]);
  });

  test('forgives letters that look like digits', () => {
    expect(hashOfCode('oIl0-abcd')).toBe(hashOfCode('0110ABCD'));
    expect(hashOfCode('0110ABCD')).not.toBe(hashOfCode('0110ABCE'));
  });

  test('works once, even when sent four times at once', async () => {
    const app = await startStill();
    const { code } = await addCode(app, 'waiter');
    const answers = await Promise.all([1, 2, 3, 4].map(() => pair(app, code)));
    expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 400, 400, 400]);
    expect(answers.filter(({ headers }) => headers['set-cookie'])).toHaveLength(1);
  });

  test('lasts ten minutes, or until it is withdrawn', async () => {
    const app = await startStill();
    const [early, late, withdrawn] = await Promise.all([1, 2, 3].map(() => addCode(app, 'waiter')));
    await app.request(`DELETE /devices/${withdrawn.id}`);
    expect((await pair(app, withdrawn.code)).status).toBe(400);
    app.wait(599_999);
    expect((await pair(app, early.code)).status).toBe(200);
    app.wait(1);
    expect((await pair(app, late.code)).body.responseStatus.errorCode).toBe('InvalidCode');
    expect((await app.request('GET /devices')).body.devices.map(({ id }) => id)).toEqual([early.id]);
  });

  test('is no key', async () => {
    const app = await startStill();
    const signs = (await addCode(app, 'admin')).code.replace('-', '');
    for (const headers of [bearer(signs), { Cookie: `ticketrail=${signs}` }])
      expect((await call(app.url, 'GET /devices', { ...afar, ...headers })).status).toBe(401);
  });

  test('can be guessed at five times, and then not even the right one is looked at', async () => {
    const app = await startStill();
    const { code } = await addCode(app, 'admin');
    const guesses = await Promise.all(Array.from({ length: 20 }, (_, n) => pair(app, `WRONG${n}`)));
    expect(guesses.filter(({ status }) => status === 400)).toHaveLength(5);

    const refused = await pair(app, code, { 'X-Forwarded-For': '10.0.0.9' });
    expect([refused.status, refused.headers['retry-after']]).toEqual([429, '30']);
    app.wait(30_000);
    expect((await pair(app, code)).status).toBe(200);
  });

  test('that is right costs no guess', async () => {
    const app = await startStill();
    for (let n = 0; n < 8; n++)
      expect((await pair(app, (await addCode(app, 'waiter')).code)).status).toBe(200);
  });

  test('is refused in a batch and from another site, and is not used up by that', async () => {
    const app = await startStill();
    const { code } = await addCode(app, 'waiter');
    expect((await call(app.url, 'POST /api/PairBrowser[]', afar, [{ code }])).status).toBe(405);
    expect((await pair(app, code, { Origin: 'http://shop.test' })).status).toBe(403);
    expect((await pair(app, code, { Origin: ownPage })).status).toBe(200);
  });

  test("replaces the browser's former pairing", async () => {
    const app = await startStill();
    const former = await addBrowser(app, 'admin');
    const { id, code } = await addCode(app, 'display');
    await pair(app, code, former.headers);
    expect((await app.request('GET /devices')).body.devices.map((device) => device.id)).toEqual([id]);
  });

  test('gives a Secure cookie behind an HTTPS proxy', async () => {
    const app = await startStill();
    const proxied = {
      'X-Forwarded-Proto': 'https',
      Origin: 'https://pos.test',
      'Sec-Fetch-Site': 'same-origin',
    };
    const paired = await pair(app, (await addCode(app, 'waiter')).code, proxied);
    expect(paired.headers['set-cookie'][0]).toMatch(/^__Host-ticketrail=.*; Secure$/);
    const Cookie = `ticketrail=stale; ${cookieIn(paired).Cookie}`;
    expect((await call(app.url, 'POST /tickets', { ...proxied, Cookie }, ticket)).status).toBe(201);
  });
});

async function addGrant(app, role, address = '127.0.0.1') {
  const { body } = await app.request('POST /devices/grants', { name: 'Old till', role, address });
  return { ...body, headers: afar };
}

describe.each([
  ['a cookie', addBrowser],
  ['a granted address', addGrant],
])('%s', (_name, add) => {
  test.each([
    [`POST ${pull}`, { Origin: ownPage }, 200],
    [`GET ${pull}`, { Referer: `${ownPage}/kitchen` }, 200],
    [`POST ${pull}`, { Origin: 'http://192.168.1.20:8080' }, 401],
    [`POST ${pull}`, { Origin: 'null' }, 401],
    [`GET ${pull}`, { Referer: 'http://shop.test/' }, 401],
    [`GET ${pull}`, { 'Sec-Fetch-Site': 'same-site' }, 401],
    [`GET ${pull}`, {}, 403],
  ])('in a browser: %s with %j gets %i', async (route, page, status) => {
    const app = await startStill();
    await app.request('POST /tickets', ticket);
    const { headers } = await add(app, 'kitchen');
    expect((await call(app.url, route, { ...headers, ...browser, ...page })).status).toBe(status);
    expect((await app.request('GET /tickets/1')).body.state).toBe(status === 200 ? 'Cooking' : 'Queued');
  });

  test('stops working when revoked, on its stream too', async () => {
    const app = await startStill();
    const { id, headers } = await add(app, 'kitchen');
    const stream = await listen(app.url, headers);
    expect(stream.status).toBe(200);
    await app.request(`DELETE /devices/${id}`);
    await stream.ended;
    expect((await call(app.url, 'GET /tickets', headers)).status).toBe(401);
  });
});

describe('a grant', () => {
  test('comes with a warning, and gives a till that role and no more', async () => {
    const app = await startStill();
    expect((await addGrant(app, 'kitchen')).warning).toMatch(/^Anyone on the network/);
    expect((await call(app.url, `GET ${pull}`, { Host: 'pos.example.com' })).status).toBe(204);
    expect((await call(app.url, 'POST /tickets', afar, ticket)).status).toBe(403);
  });

  test.each([
    ['through a proxy', { ...afar, 'X-Forwarded-For': '10.0.0.9' }],
    ['with a wrong key', { ...afar, ...bearer('wrong') }],
    [
      'to a site that points its name at the host',
      { ...browser, Host: 'shop.test', Referer: 'http://shop.test/' },
    ],
  ])('does not apply %s', async (_name, headers) => {
    const app = await startStill();
    await addGrant(app, 'kitchen');
    expect((await call(app.url, 'GET /tickets', headers)).status).toBe(401);
  });

  test('cannot be claimed with a header', async () => {
    const app = await startStill();
    await addGrant(app, 'kitchen', '10.0.0.9');
    expect((await call(app.url, 'GET /tickets', { ...afar, 'X-Forwarded-For': '10.0.0.9' })).status).toBe(
      401,
    );
  });

  test('takes one IP address in any spelling, once', async () => {
    const app = await startStill();
    const grant = (address) => app.request('POST /devices/grants', { name: 'Till', role: 'waiter', address });
    expect((await grant(' ::FFFF:10.0.0.9 ')).body.address).toBe('10.0.0.9');
    expect((await grant('[FD00:0:0::0009]')).body.address).toBe('fd00::9');
    for (const taken of ['10.0.0.9', '::ffff:a00:9', 'fd00::9'])
      expect((await grant(taken)).status).toBe(409);
    for (const wrong of ['10.0.0.0/24', 'till.local', '*', '0.0.0.0', '0::0', '10.0.0.9:80', '010.0.0.9'])
      expect((await grant(wrong)).body.responseStatus.errors[0].fieldName).toBe('Address');
  });
});
