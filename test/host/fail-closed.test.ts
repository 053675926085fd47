import { describe, expect, test } from 'vitest';
import { Client } from '../../server/client/client.ts';
import { formatNames } from '../../server/client/formats.ts';
import { found, HttpError } from '../../server/host/errors.ts';
import { endpoint, handle } from '../../server/host/handler.ts';
import { soap } from '../../server/plugins/soap/index.ts';
import { bool, date, dto, int, list, map, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { recordingStore, startHost } from '../support/host.ts';

const Ping = message('Ping', { route: 'GET /ping', access: 'staff', response: text() });
const pinging = () => [
  handle(Ping, () => 'pong'),
  endpoint('GET /page', { access: 'staff' }, ({ ctx }) => void (ctx.body = 'page')),
];

describe('a guard', () => {
  test.each([
    ['false', () => false, 403],
    ['a promise of false', async () => false, 403],
    ['null', () => null, 403],
    ['the empty key that it tested', ({ ctx }) => ctx.get('X-Api-Key') && true, 403],
    ['an error', () => new HttpError(401, 'Unauthorized', 'Send a key.'), 401],
    ['a promise of an error', async () => new Error('No database'), 500],
    ['true', () => true, 200],
    ['nothing', async () => undefined, 200],
  ])('that gives %s', async (_, guard, status) => {
    const { request, url } = await startHost((host) =>
      host
        .use(soap())
        .guard(async () => true)
        .guard((call, access) => access === 'public' || guard(call))
        .add(pinging),
    );
    expect([(await request('GET /ping')).status, (await request('GET /page')).status]).toEqual([
      status,
      status,
    ]);
    const overSoap = new Client(url, { format: 'soap11' }).send(Ping);
    expect(
      await overSoap.then(
        () => 200,
        (error) => error.status,
      ),
    ).toBe(status);
  });

  test.each([
    ['call.key', (call) => call.key],
    ['X-Api-Key', ({ ctx }) => ctx.get('X-Api-Key')],
    ['Authorization', ({ ctx }) => ctx.get('Authorization').replace('Bearer ', '')],
  ])("finds a client's key in %s", async (_, keyOf) => {
    const { url } = await startHost((host) => host.guard((call) => keyOf(call) === 'sesame').add(pinging));
    expect(await new Client(url, { key: 'sesame' }).send(Ping)).toBe('pong');
    await expect(new Client(url, { key: 'barley' }).send(Ping)).rejects.toMatchObject({ status: 403 });
  });
});

test('an asynchronous onRequest hook may refuse, answer or pass', async () => {
  const { request } = await startHost((host) =>
    host.add(pinging).onRequest(async ({ ctx }) => {
      if (ctx.path === '/refused') throw new HttpError(429, 'SlowDown', 'Not so fast.');
      if (ctx.path === '/broken') throw new Error('Broken');
      return ctx.path === '/tea' && Boolean((ctx.status = 418));
    }),
  );
  const answers = await Promise.all(
    ['refused', 'broken', 'tea', 'ping'].map((path) => request(`GET /${path}`)),
  );
  expect(answers.map(({ status }) => status)).toEqual([429, 500, 418, 200]);
});

test('listeners that throw or reject are logged, and the answer still goes out', async () => {
  const throwing = () => {
    throw new Error('Thrown');
  };
  const rejecting = () => Promise.reject(new Error('Rejected'));
  const { request, logged } = await startHost((host) =>
    host.add(pinging).onAnswer(throwing).onAnswer(rejecting).onConnection(throwing).onConnection(rejecting),
  );
  expect((await request('GET /ping')).text).toBe('pong');
  expect(logged.map(({ msg, err }) => `${msg}: ${err.message}`)).toEqual([
    'An onConnection listener failed: Thrown',
    'An onConnection listener failed: Rejected',
    'An onAnswer listener failed: Thrown',
    'An onAnswer listener failed: Rejected',
  ]);
});

test('onAnswer finds the status of the answer in call.status', async () => {
  const Make = message('Make', {
    creates: '/made/{Id}',
    request: { Id: int() },
    response: dto('Made', { Id: int() }).optional(),
  });
  const statuses = [];
  const make = ({ Id }) =>
    Id === 0 ? Promise.reject(new HttpError(409, 'Taken', 'Taken.')) : Id === 1 ? { Id } : undefined;
  const { request, url } = await startHost((host) =>
    host
      .use(soap())
      .add(() => [handle(Make, make)])
      .onAnswer((call) => statuses.push(call.status)),
  );
  for (const Id of [0, 1, 2, 'x']) await request('POST /api/Make', { Id });
  await request('GET /nowhere');
  await new Client(url, { format: 'soap12' }).send(Make, { Id: 0 }).catch(() => undefined);
  expect(statuses).toEqual([409, 201, 204, 400, 404, 409]);
});

test.each([
  ['no status', new HttpError('No such table')],
  ['a header of two lines', new HttpError(409, 'Taken', 'Taken.', { headers: { 'X-By': 'a\nb' } })],
])('an error with %s is an ordinary 500', async (_, error) => {
  const statuses = [];
  const { request, logged } = await startHost((host) =>
    host
      .add(() => [handle(Ping, () => Promise.reject(error))])
      .onAnswer((call) => statuses.push(call.status)),
  );
  const { status, body } = await request('GET /ping');
  expect([status, statuses, logged.map(({ msg }) => msg)]).toEqual([500, [500], ['A request failed']]);
  expect(body.responseStatus.message).toContain('The service failed.');
});

test.each(formatNames)('a 404 with a code of its own has a body in %s', async (format) => {
  const Find = message('Find', { route: 'GET /find/{Id}', request: { Id: int() } });
  const find = ({ Id }) =>
    found(Id > 0 ? undefined : Promise.reject(new HttpError(404, 'NoSuchRoom', 'No room 0.')));
  const { url, request } = await startHost((host) => host.use(soap()).add(() => [handle(Find, find)]));
  await expect(new Client(url, { format }).send(Find, { Id: 0 })).rejects.toMatchObject({
    status: 404,
    code: 'NoSuchRoom',
    message: 'No room 0.',
  });
  expect(await request('GET /find/1')).toMatchObject({ status: 404, text: '' });
});

describe('the response to a write', () => {
  const Row = dto('Row', { At: date(), Count: int(), Name: text(), IsOn: bool(), Tags: map() });
  const Write = message('Write', { response: dto('Written', { Rows: list(Row) }) });

  async function write(handler, setUp = (host) => host, path = '/api/Write') {
    const steps = [];
    const store = recordingStore(steps);
    const writing = (_, call) => call.transaction(store).then(() => handler(call));
    const { request, logged } = await startHost((host) => setUp(host).add(() => [handle(Write, writing)]));
    return { ...(await request(`POST ${path}`, {})), steps, cause: logged[0]?.err.message };
  }

  test.each([
    [{ Rows: [{}, { At: '2026-01-01' }] }, 'Write: Rows[1].At must be a Date, not text.'],
    [{ Rows: [{ At: new Date('soon') }] }, 'Rows[0].At must be a Date, not an invalid Date.'],
    [{ Rows: [{ At: new Date(8e15) }] }, 'Rows[0].At must be in the years 1 to 9999.'],
    [{ Rows: [{ Count: '4' }] }, 'Rows[0].Count must be a number, not text.'],
    [{ Rows: [{ Name: { First: 'Al' } }] }, 'Rows[0].Name must be text, not an object.'],
    [{ Rows: [{ IsOn: 'false' }] }, 'Rows[0].IsOn must be true or false, not text.'],
    [{ Rows: [{ Tags: { A: [] } }] }, 'Rows[0].Tags.A must be text, not a list.'],
    [{ Rows: Promise.resolve([]) }, 'Rows must be a list, not a promise.'],
    ['done', 'The response of Write must be an object, not text.'],
  ])('is checked before the commit: %j', async (response, cause) => {
    expect(await write(() => response)).toMatchObject({
      status: 500,
      steps: ['begin', 'rollback'],
      cause: expect.stringContaining(cause),
    });
  });

  test('is checked again after a filter, and so is its status', async () => {
    const spoil = (host) => host.responseFilter(({ Rows }) => void Rows.push({ At: 5 }));
    expect((await write(() => ({ Rows: [] }), spoil)).steps).toEqual(['begin', 'rollback']);
    expect((await write((call) => void (call.status = 42))).steps).toEqual(['begin', 'rollback']);
  });

  test('may give a number for text, in any format', async () => {
    const rows = Object.freeze([Object.freeze({ Name: 7, IsOn: 1 })]);
    const { text: xml, steps } = await write(() => ({ Rows: rows }), undefined, '/api/Write.xml');
    expect(xml).toContain('<IsOn>true</IsOn><Name>7</Name>');
    expect(steps).toEqual(['begin', 'commit']);
  });
});
