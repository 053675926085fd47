import { Validator } from '@seriousme/openapi-schema-validator';
import postman from 'postman-collection';
import { expect, test } from 'vitest';
import { startOddHost } from '../../support/oddities.ts';
import { openRestaurant, orderOf } from '../../support/restaurant.ts';

const operationsIn = ({ paths }) =>
  Object.entries(paths).flatMap(([path, verbs]) =>
    Object.values(verbs).map((operation) => ({ path, ...operation })),
  );

test.each([
  ['the restaurant', openRestaurant],
  ['odd declarations', startOddHost],
])('a validator accepts the OpenAPI document of %s, which has every operation', async (_, start) => {
  const { host, request } = await start();
  const { body } = await request('GET /openapi.json');
  const validator = new Validator();
  expect(await validator.validate(structuredClone(body))).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');

  // The specification asks for these too, but its schema cannot.
  const ids = operationsIn(body).map(({ operationId }) => operationId);
  expect(ids).toEqual([...new Set(ids)]);
  expect(ids).toEqual(expect.arrayContaining(host.operations.map(({ message }) => message.name)));
  const outlines = Object.keys(body.paths).map((path) => path.replace(/\{\w+\}/g, '{}'));
  expect(outlines).toEqual([...new Set(outlines)]);
  for (const { path, parameters = [] } of operationsIn(body)) {
    const named = parameters.filter((parameter) => parameter.in === 'path').map(({ name }) => `{${name}}`);
    expect(named).toEqual(path.match(/\{\w+\}/g) ?? []);
  }
});

test('it states rules, statuses and who needs a key', async () => {
  const { paths, components, security } = (await (await openRestaurant()).request('GET /openapi.json')).body;
  expect(components.schemas.CreateProduct).toMatchObject({
    required: ['name', 'status'],
    properties: { name: { type: 'string', minLength: 1, maxLength: 200 } },
  });
  expect(Object.keys(paths['/orders'].post.responses)).toEqual(['201', 'default']);
  expect(Object.keys(paths['/api/PullTicketRequest'].post.responses)).toEqual(['200', '204', 'default']);
  expect(paths['/products/{Id}'].put.requestBody.content['application/json'].schema.required).not.toContain(
    'id',
  );
  expect(security).toContainEqual({ bearer: [] });
  expect(paths['/health'].get.security).toEqual([]);
});

test.each([false, true])(
  'its schemas have the keys of real answers, with PascalCase %s',
  async (PascalCase) => {
    const { request } = await openRestaurant(['Tea'], { settings: { PascalCase } });
    const { properties, required } = (await request('GET /openapi.json')).body.components.schemas
      .OrderResponse;
    const keys = Object.keys((await request('POST /orders', orderOf(1))).body);
    expect(Object.keys(properties)).toEqual(expect.arrayContaining(keys));
    expect(keys).toEqual(expect.arrayContaining(required));
  },
);

test("Postman's library reads the collection, and its requests work", async () => {
  const { host, request } = await openRestaurant();
  const collection = new postman.Collection((await request('GET /postman')).body);
  const items = new Map();
  collection.forEachItem((item) => items.set(item.name, item));
  expect([...items.keys()]).toEqual(
    expect.arrayContaining(host.operations.map(({ message }) => message.name)),
  );

  const steps = {
    CreateProduct: 201,
    UpdateProduct: 200,
    Order: 201,
    'Order (PUT /orders/{Id})': 200,
    GetOrderItems: 200,
    QueueTicketRequest: 204,
    StartTicket: 200,
    GetTickets: 200,
    GreetingRequest: 200,
    DeleteOrder: 204,
  };
  for (const [name, status] of Object.entries(steps)) {
    const { url, method, headers, body } = items.get(name).request;
    const resolved = collection.variables.replace(url.toString());
    const response = await fetch(resolved, { method, headers: headers.toObject(), body: body?.raw });
    expect(response.status, `${name}: ${await response.text()}`).toBe(status);
  }
});
