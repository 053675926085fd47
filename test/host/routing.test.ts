import { describe, expect, test } from 'vitest';
import { endpoint, handle } from '../../server/host/handler.ts';
import { AppSelfHost } from '../../server/host/host.ts';
import { dto, int, list, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { startHost } from '../support/host.ts';

const fields = { Id: int().optional(), Name: text().optional(), Tags: list(int()).optional() };
const Seen = dto('Seen', { By: text(), ...fields });
const Dish = message('Dish', {
  route: ['GET /dishes/{Id}', 'PUT /dishes/{Id}', 'POST /dishes'],
  request: fields,
  response: Seen,
});
const Special = message('Special', { route: 'GET /dishes/special', response: Seen });
const Named = message('Named', { route: 'GET /named/{Name}', request: fields, response: Seen });
const Take = message('Take', { request: fields, response: Seen });
const by = (By) => (request) => ({ By, ...request });

const start = () =>
  startHost((host) =>
    host.add(() => [
      handle(Dish, { GET: by('get'), PUT: by('put'), POST: by('post') }),
      handle(Special, by('special')),
      handle(Named, by('named')),
      handle(Take, (request, call) => ({ By: call.verb, ...request })),
      endpoint('GET /files/{Name}', {}, ({ ctx }, { Name }) => void (ctx.body = { file: Name })),
    ]),
  );

const form = { 'Content-Type': 'application/x-www-form-urlencoded' };

test.each([
  ['GET /dishes/7', undefined, { by: 'get', id: 7 }],
  ['GET /DISHES/7/', undefined, { by: 'get', id: 7 }],
  ['GET /dishes/7.json', undefined, { by: 'get', id: 7 }],
  ['GET /dishes/special', undefined, { by: 'special' }],
  ['GET /dishes/7?NAME=Soup&tags=1,2&unknown=1', undefined, { by: 'get', id: 7, name: 'Soup', tags: [1, 2] }],
  ['GET /dishes/7?tags=1&tags=2&name=', undefined, { by: 'get', id: 7, tags: [1, 2] }],
  ['GET /named/fish+%26%20chips', undefined, { by: 'named', name: 'fish & chips' }],
  ['GET /named/v1.2', undefined, { by: 'named', name: 'v1.2' }],
  ['GET /files/menu.json', undefined, { file: 'menu.json' }],
  ['POST /dishes', { nAmE: 'Soup' }, { by: 'post', name: 'Soup' }],
  ['PUT /dishes/7', { ID: 1, name: 'Soup' }, { by: 'put', id: 7, name: 'Soup' }],
  ['PUT /dishes/7?id=8&name=Stew', { name: 'Soup' }, { by: 'put', id: 8, name: 'Stew' }],
  ['POST /dishes/7?X-Http-Method-Override=put', {}, { by: 'put', id: 7 }],
  ['GET /dishes/7?X-Http-Method-Override=PUT', undefined, { by: 'get', id: 7 }],
  ['GET /api/dish?id=7', undefined, { by: 'get', id: 7 }],
  ['POST /api/Take?id=2', { id: 1 }, { by: 'POST', id: 1 }],
  ['DELETE /api/Take.json?id=2', undefined, { by: 'DELETE', id: 2 }],
  ['POST /json/reply/Take', { id: 1 }, { by: 'POST', id: 1 }],
  ['POST /json/oneway/Take', { id: 1 }, { by: 'POST', id: 1 }],
  ['POST /JSON/SyncReply/take', { id: 1 }, { by: 'POST', id: 1 }],
  ['POST /json/asynconeway/Take', { id: 1 }, { by: 'POST', id: 1 }],
  ['POST /api/Take[]', [], []],
  ['POST /json/reply/Named%5B%5D', [{ id: 1 }, { id: 2 }], [1, 2].map((id) => ({ by: 'named', id }))],
])('%s with %j', async (route, body, expected) => {
  const { request } = await start();
  expect((await request(route, body)).body).toEqual(expected);
});

test.each(['/dishes', '/api/Dish'])('a form binds at %s', async (path) => {
  const { request } = await start();
  const { body } = await request(`POST ${path}`, 'NAME=Fish+pie&tags=[1,2]', form);
  expect(body).toEqual({ by: 'post', name: 'Fish pie', tags: [1, 2] });
});

test.each([
  ['GET /nowhere', 404, /Nothing answers GET \/nowhere/],
  ['DELETE /dishes/7', 404, /Nothing answers DELETE/],
  ['GET /yaml/reply/Dish', 404, /Nothing answers/],
  ['GET /api/Nothing', 405, /no operation named Nothing/],
  ['DELETE /api/Dish', 405, /takes GET or PUT or POST, not DELETE/],
  ['GET /dishes/seven', 400, /Id/],
])('%s is refused with %i', async (route, status, cause) => {
  const response = await (await start()).request(route);
  expect(response.status).toBe(status);
  expect(response.text).toMatch(cause);
});

test('HEAD reads, but never runs an operation that may change something', async () => {
  const { request } = await start();
  expect(await request('HEAD /named/soup')).toMatchObject({ status: 200, text: '' });
  expect((await request('HEAD /api/Take')).status).toBe(405);
});

describe('a wrong declaration fails at once', () => {
  const add = (...operations) => new AppSelfHost('Test').add(() => operations);
  const Again = message('Again', { route: 'GET /Named/{Id}', request: fields });

  test.each([
    [() => message('Two words', {}), /cannot name a message/],
    [() => message('A', { route: 'FETCH /a' }), /is not a route/],
    [() => message('A', { route: 'GET /a/{Id}' }), /\{Id\}, which is not one of its fields/],
    [() => handle(Dish, { GET: by('get') }), /no handler for PUT/],
    [() => add(handle(Take, by('a')), handle(Take, by('b'))), /handled twice/],
    [() => add(handle(Named, by('a')), handle(Again, by('b'))), /declared twice/],
  ])('case %#', (declare, cause) => expect(declare).toThrow(cause));
});

test('a path keeps its own answer among thousands, and finds a route that is added after a miss', async () => {
  const { host, request } = await start();
  const ids = Array.from({ length: 1100 }, (_, at) => at % 1050);
  for (const id of ids) expect((await request(`GET /dishes/${id}`)).body).toEqual({ by: 'get', id });
  expect((await request('PUT /dishes/7', {})).body.by).toBe('put');

  expect((await request('GET /late')).status).toBe(404);
  host.add(() => [handle(message('Late', { route: 'GET /late', response: Seen }), by('late'))]);
  expect((await request('GET /late')).body.by).toBe('late');
});

test('an endpoint may change its parameters, and the next request does not see it', async () => {
  const { host, request } = await start();
  host.add(() => [
    endpoint('GET /loud/{Name}', {}, ({ ctx }, params) => void (ctx.body = params.Name += '!')),
  ]);
  for (let round = 0; round < 2; round++) expect((await request('GET /loud/a')).text).toBe('a!');
});
