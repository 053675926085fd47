import { expect, test } from 'vitest';
import { HttpError } from '../../../server/host/errors.ts';
import { handle } from '../../../server/host/handler.ts';
import { AppSelfHost } from '../../../server/host/host.ts';
import { createLogger } from '../../../server/host/logger.ts';
import { cache, openCache } from '../../../server/plugins/cache/index.ts';
import { dto, int, text } from '../../../server/schema/field.ts';
import { message } from '../../../server/schema/message.ts';
import { request } from '../../support/app.ts';

const GetSpecial = message('GetSpecial', {
  route: 'GET /specials/{Day}',
  cached: 'specials',
  request: { Day: text() },
  response: dto('Special', { Dish: text(), Reads: int() }),
});
const SetSpecial = message('SetSpecial', {
  route: 'PUT /specials',
  invalidates: ['specials'],
  request: { Dish: text() },
});
const CountVisits = message('CountVisits', { route: 'POST /visits', response: int() });

/** A host with services of an integrator's own, whose write takes effect only at its commit. */
async function start({ onTestFinished }, { kitchen = { dish: 'Soup' }, client, plugin = () => {} } = {}) {
  let reads = 0;
  const saving = (dish) => ({
    begin: async () => ({
      async commit() {
        await kitchen.beforeCommit?.();
        kitchen.dish = dish;
        await kitchen.afterCommit?.();
      },
      async rollback() {},
    }),
  });
  const host = new AppSelfHost('Specials', { logger: createLogger({ write() {} }) })
    .use(cache({ client }), plugin)
    .add((dependencies) => [
      handle(GetSpecial, ({ Day }, call) => {
        reads++;
        if (Day === 'never') throw new HttpError(409, 'Closed', `Closed, at read ${reads}.`);
        if (Day === 'soon') call.status = 203;
        return { Dish: kitchen.dish, Reads: reads };
      }),
      handle(SetSpecial, async ({ Dish }, call) => {
        await call.transaction(saving(Dish));
      }),
      handle(CountVisits, async () => {
        const visits = ((await dependencies.cache.get('visits')) ?? 0) + 1;
        await dependencies.cache.set('visits', visits);
        return visits;
      }),
    ]);
  const url = (await host.start('http://127.0.0.1:0/')).replace(/\/$/, '');
  onTestFinished(() => host.stop());
  const send = (...args) => request(url, ...args);
  return { host, send, special: async (day = 'monday') => (await send(`GET /specials/${day}`)).body };
}

test('answers from the cache, by request and on any route, until a write outdates it', async (context) => {
  const { send, special } = await start(context);
  expect([await special(), await special('friday'), await special()].map(({ reads }) => reads)).toEqual([
    1, 2, 1,
  ]);
  expect((await send('GET /json/reply/GetSpecial?DAY=monday')).body.reads).toBe(1);
  await send('PUT /specials', { dish: 'Stew' });
  expect([await special(), await special('friday')].map(({ dish }) => dish)).toEqual(['Stew', 'Stew']);
});

test("keeps a handler's status, and never an error", async (context) => {
  const { send, special } = await start(context);
  await special('soon');
  expect(await send('GET /specials/soon')).toMatchObject({ status: 203, body: { reads: 1 } });
  await special('never');
  expect((await special('never')).responseStatus.message).toBe('Closed, at read 3.');
});

test('a read between a handler and its commit does not bring the old answer back', async (context) => {
  const kitchen = { dish: 'Soup' };
  const { send, special } = await start(context, { kitchen });
  kitchen.beforeCommit = special;
  await send('PUT /specials', { dish: 'Stew' });
  expect((await special()).dish).toBe('Stew');
});

test('a write that reports failure after it was stored outdates it too', async (context) => {
  const afterCommit = () => Promise.reject(new HttpError(503, 'Lost', 'The answer was lost.'));
  const { send, special } = await start(context, { kitchen: { dish: 'Soup', afterCommit } });
  await special();
  expect((await send('PUT /specials', { dish: 'Stew' })).status).toBe(503);
  expect((await special()).dish).toBe('Stew');
});

test('a write on one host outdates it on another that shares the cache', async (context) => {
  const [kitchen, shared] = [{ dish: 'Soup' }, new Map()];
  const one = await start(context, { kitchen, client: await openCache(shared) });
  const two = await start(context, { kitchen, client: await openCache(shared) });
  expect([await two.special(), await two.special()].map(({ reads }) => reads)).toEqual([1, 1]);
  await one.send('PUT /specials', { dish: 'Stew' });
  expect((await two.special()).dish).toBe('Stew');
});

test('guards and filters still see a hit, and what a filter changes is not kept', async (context) => {
  const plugin = (host) =>
    host
      .guard(({ ctx }) => ctx.assert(!ctx.get('X-Stranger'), 403))
      .responseFilter(GetSpecial, (response) => void (response.Dish += '!'));
  const { send, special } = await start(context, { plugin });
  await special();
  expect(await special()).toEqual({ dish: 'Soup!', reads: 1 });
  const headers = { 'X-Stranger': 'yes', 'If-None-Match': '*' };
  expect((await send('GET /specials/monday', undefined, headers)).status).toBe(403);
});

test('gives 304 for the tag of the same content in the same form, and only then', async (context) => {
  const { host, send } = await start(context);
  const ask = (tag, route = 'GET /specials/monday') => send(route, undefined, { 'If-None-Match': tag });
  const { headers } = await send('GET /specials/monday');
  const tag = headers.get('etag');
  expect([headers.get('cache-control'), headers.get('vary')]).toEqual(['private, no-cache', 'Accept']);

  for (const sent of [tag, tag.slice(2), `"other", ${tag}`, '*']) {
    const unchanged = await ask(sent);
    expect([unchanged.status, unchanged.text, unchanged.headers.get('etag')]).toEqual([304, '', tag]);
  }
  expect((await ask(tag, 'HEAD /specials/monday')).status).toBe(304);
  expect((await ask(tag, 'GET /specials/monday.xml')).status).toBe(200);
  host.wire = { pascalCase: true };
  expect((await ask(tag)).status).toBe(200);
  host.wire = {};
  await send('PUT /specials', { dish: 'Stew' });
  expect(await ask(tag)).toMatchObject({ status: 200, body: { dish: 'Stew' } });
});

test('services get the client as `cache`', async (context) => {
  const { send } = await start(context);
  expect([(await send('POST /visits')).text, (await send('POST /visits')).text]).toEqual(['1', '2']);
});
