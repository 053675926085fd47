import { expect, test } from 'vitest';
import { HttpError } from '../../server/host/errors.ts';
import { handle } from '../../server/host/handler.ts';
import { dto, int, list, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { length, notEmpty, positive } from '../../server/schema/rules.ts';
import { recordingStore, startHost } from '../support/host.ts';
import { faultsOf } from '../support/restaurant.ts';

const Word = dto('Word', { Text: text() });
const Say = message('Say', { access: 'talk', request: { Text: text() }, response: Word });
const Whisper = message('Whisper', { request: { Text: text() }, response: Word });
const echo = () => [handle(Say, (request) => request), handle(Whisper, (request) => request)];

function writing(steps, store) {
  return handle(Say, async (request, call) => {
    await call.transaction(store);
    if (request.Text === 'no') throw new HttpError(409, 'Refused', 'Not that.');
    steps.push(`handle ${request.Text}`);
    return request;
  });
}

test('a call passes guard, filters, handler and commit in that order, with one transaction a batch', async () => {
  const steps = [];
  const { request } = await startHost((host) =>
    host
      .onAnswer((call) => steps.push(`answer ${call.ctx.status}`))
      .responseFilter(({ Text }) => void steps.push(`response ${Text}`))
      .requestFilter(({ Text }) => void steps.push(`request ${Text}`))
      .guard((_call, access) => void steps.push(`guard ${access}`))
      .add(() => [writing(steps, recordingStore(steps))]),
  );
  await request('POST /api/Say[]', [{ text: 'a' }, { text: 'b' }]);
  expect(steps.join(', ')).toBe(
    'guard talk, request a, request b, begin, handle a, handle b, response a, response b, commit, answer 200',
  );
});

test('an entry that fails undoes its whole batch, and is named', async () => {
  const steps = [];
  const { request } = await startHost((host) => host.add(() => [writing(steps, recordingStore(steps))]));
  const response = await request('POST /api/Say[]', [{ text: 'a' }, { text: 'no' }, { text: 'c' }]);
  expect(response).toMatchObject({ status: 409, statusText: 'Refused' });
  expect(response.body.responseStatus.message).toMatch(/^Entry 2 of the batch: \w/);
  expect(response.headers.get('X-Batch-Index')).toBe('1');
  expect(steps).toEqual(['begin', 'handle a', 'rollback']);
});

test('a response filter that throws undoes the call', async () => {
  const steps = [];
  const { request } = await startHost((host) =>
    host
      .responseFilter(() => Promise.reject(new HttpError(403, 'Forbidden', 'No.')))
      .add(() => [writing(steps, recordingStore(steps))]),
  );
  expect((await request('POST /api/Say', { text: 'a' })).status).toBe(403);
  expect(steps).toEqual(['begin', 'handle a', 'rollback']);
});

test('a commit that fails is never answered as a success', async () => {
  const store = recordingStore([], () => {
    throw Object.assign(new Error('The disk is full.'), { status: 503, expose: true });
  });
  const { request } = await startHost((host) => host.add(() => [writing([], store)]));
  expect(await request('POST /api/Say', { text: 'a' })).toMatchObject({
    status: 503,
    body: { responseStatus: { message: 'The disk is full.' } },
  });
});

test("a message's own filters change it and no other", async () => {
  const { request } = await startHost((host) =>
    host
      .requestFilter(Say, (said) => void (said.Text = said.Text.toUpperCase()))
      .responseFilter(Say, (word) => void (word.Text += '!'))
      .add(echo),
  );
  expect((await request('POST /api/Say', { text: 'hi' })).body).toEqual({ text: 'HI!' });
  expect((await request('POST /api/Whisper', { text: 'hi' })).body).toEqual({ text: 'hi' });
});

test('a guard refuses before the body is read, and an undeclared access is admin', async () => {
  const { request } = await startHost((host) =>
    host
      .guard((_call, access) => Promise.reject(new HttpError(401, 'Unauthorized', `Needs ${access}.`)))
      .add(echo),
  );
  expect(await request('POST /api/Whisper', '{broken')).toMatchObject({
    status: 401,
    body: { responseStatus: { message: 'Needs admin.' } },
  });
});

test('a host without a guard serves others only what is declared public', async () => {
  const Open = message('Open', { access: 'public', response: Word });
  const { request } = await startHost((host) => host.add(echo, () => [handle(Open, () => ({ Text: '' }))]));
  for (const headers of [{ Origin: 'http://elsewhere.test' }, { 'X-Forwarded-For': '192.0.2.1' }]) {
    expect((await request('POST /api/Say', { text: 'a' }, headers)).status).toBe(403);
    expect((await request('POST /api/Open', {}, headers)).status).toBe(200);
  }
});

const Book = message('Book', {
  request: {
    Name: text().check(notEmpty, length(1, 3)),
    Note: text().optional().check(length(2, 3)),
    Guests: list(dto('Guest', { Age: int().check(positive) })),
  },
});

test('validation lists every failing field, and the first speaks for all', async () => {
  const { request } = await startHost((host) => host.add(() => [handle(Book, () => undefined)]));
  const response = await request('POST /api/Book', { name: '', guests: [{ age: 3 }, { age: -1 }] });
  expect(response).toMatchObject({ status: 400, statusText: 'NotEmpty' });
  expect(response.body.responseStatus.message).toBe('Name must not be empty.');
  expect(faultsOf(response)).toEqual(['Name NotEmpty', 'Name Length', 'Guests[1].Age GreaterThan']);
  expect(faultsOf(await request('POST /api/Book', { name: 'Al' }))).toEqual(['Guests NotNull']);
});

test('one invalid entry stops a batch before any handler runs, and is named', async () => {
  const handled = [];
  const { request } = await startHost((host) =>
    host.add(() => [handle(Book, (it) => void handled.push(it))]),
  );
  const { body } = await request('POST /api/Book[]', [
    { name: 'Al', guests: [] },
    { name: 'Bartholomew', guests: [] },
  ]);
  expect(body.responseStatus.message).toBe('Entry 2 of the batch: Name must be 1 to 3 characters long.');
  expect(handled).toEqual([]);
});

test('an unexpected error reaches the log whole, and the caller by its type alone', async () => {
  const { request, logged } = await startHost((host) =>
    host.add(() => [handle(Say, () => Promise.reject(new RangeError('/secret/path is too long')))]),
  );
  const response = await request('POST /api/Say', { text: 'a' });
  expect(response).toMatchObject({ status: 500, body: { responseStatus: { errorCode: 'RangeError' } } });
  expect(response.text).not.toMatch(/secret|\.ts/);
  expect(logged).toMatchObject([
    { level: 'error', verb: 'POST', path: '/api/Say', err: { message: '/secret/path is too long' } },
  ]);
});

test('a dependency is made once, from the others, and only if a service asks for it', async () => {
  const made = [];
  const { request } = await startHost((host) =>
    host
      .provide({
        name: () => 'chef',
        greeting: ({ name }) => (made.push('greeting'), `Yes, ${name}`),
        unused: () => made.push('unused'),
      })
      .add(
        ({ greeting }) => [handle(Say, () => ({ Text: greeting }))],
        ({ greeting }) => [handle(Whisper, () => ({ Text: greeting }))],
      ),
  );
  expect((await request('POST /api/Whisper', { text: '' })).body).toEqual({ text: 'Yes, chef' });
  expect(made).toEqual(['greeting']);
});

test('Koa middleware finds the answer on the context, and may change it', async () => {
  const shout = async (ctx, next) => {
    await next();
    ctx.body = `${ctx.status} ${ctx.type} ${ctx.body.toUpperCase()}`;
  };
  const { request } = await startHost((host) => host.middleware(shout).add(echo));
  const { text, headers } = await request('POST /api/Say', { text: 'hi' });
  expect(text).toBe('200 application/json {"TEXT":"HI"}');
  expect(headers.get('Vary')).toBe('Accept');
});

test('an onRequest hook may answer a request before it is routed', async () => {
  const teapot = ({ ctx }) => ctx.path === '/tea' && Boolean((ctx.status = 418));
  const { request } = await startHost((host) => host.onRequest(teapot).add(echo));
  expect((await request('GET /tea')).status).toBe(418);
  expect((await request('POST /api/Say', { text: 'hi' })).status).toBe(200);
});

test('a plugin may add Koa middleware, which sees requests that have no route too', async () => {
  const stamp = (host) => host.middleware((ctx, next) => (ctx.set('X-Seen', ctx.path), next()));
  const { request } = await startHost((host) => host.use(stamp));
  expect((await request('GET /nowhere')).headers.get('X-Seen')).toBe('/nowhere');
});
