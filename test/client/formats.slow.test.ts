import { describe, expect, test } from 'vitest';
import { FindTasks, GreetingRequest } from '../../server/app/contracts/examples.ts';
import { Client, ServiceError } from '../../server/client/client.ts';
import { formatNames } from '../../server/client/formats.ts';
import * as queue from '../../server/restaurant/kitchen/contracts/queue.ts';
import * as products from '../../server/restaurant/menu/contracts.ts';
import { ImportProducts } from '../../server/restaurant/menu/import/contracts.ts';
import { Order } from '../../server/restaurant/orders/contracts.ts';
import { Count, Echo, Now, Say, startOddHost, value } from '../support/oddities.ts';
import { openRestaurant } from '../support/restaurant.ts';

const { CreateProduct, DeleteProduct, GetProduct, GetProducts, UpdateProduct } = products;
const Status = { Id: 1 };
const refusal = (call) => call.then(expect.unreachable, (error) => error);

describe.each(formatNames)('in %s', (format) => {
  async function connect(names) {
    const app = await openRestaurant(names);
    return new Client(app.url, { format });
  }

  test('each verb reaches its handler', async () => {
    const client = await connect();
    expect(await client.get(GetProducts)).toEqual({ Products: [], Links: [] });
    const { Id } = await client.post(CreateProduct, { Name: 'Crème, "brûlée"', Status });
    expect(await client.get(GetProduct, { Id })).toMatchObject({ Name: 'Crème, "brûlée"', Version: 1 });
    expect(await client.put(UpdateProduct, { Id, Name: 'Tea', Status })).toMatchObject({ Name: 'Tea' });

    const order = await client.post(Order, { Status, Items: [{ Product: { Id }, Quantity: 1 }] });
    const changed = await client.put(Order, {
      Id: order.Id,
      Status,
      Items: [{ Product: { Id }, Quantity: 3 }],
    });
    expect(changed).toMatchObject({
      Id: order.Id,
      CreationDate: order.CreationDate,
      Items: [{ Quantity: 3 }],
    });

    expect(await client.delete(DeleteProduct, { Id })).toBeUndefined();
    expect(await refusal(client.get(GetProduct, { Id }))).toMatchObject({ status: 404, code: 'NotFound' });
  });

  test('text, lists and nothing come back as such', async () => {
    const client = await connect();
    expect(await client.send(GreetingRequest, { Name: 'a/b+c.json?' })).toBe('Hello, a/b+c.json?!');
    expect(await client.get(FindTasks, { Ids: [1, 3] })).toMatchObject([{ Id: 1 }, { Id: 3 }]);
    expect(await client.send(queue.GetAllTicketsInQueueRequest)).toEqual([]);
    expect(await client.send(queue.PullTicketRequest)).toBeUndefined();
  });

  test('every kind of value survives the trip', async () => {
    const client = new Client((await startOddHost()).url, { format });
    expect(await client.post(Echo, value)).toEqual(value);
    expect(await client.get(Echo, value)).toEqual(value);
    expect(await client.send(Count, { Id: 21 })).toBe(42);
    expect(await client.send(Now)).toEqual(value.When);
    expect(await client.send(Say)).toBeUndefined();
  });

  test('a refusal is a ServiceError with each field at fault', async () => {
    const client = await connect();
    const error = await refusal(client.post(CreateProduct, { Name: ' ', Status: { Id: 9 } }));
    expect(error).toBeInstanceOf(ServiceError);
    expect(error).toMatchObject({ status: 400, code: 'NotEmpty', message: 'Name must not be empty.' });
    expect(error.errors.map(({ FieldName }) => FieldName)).toEqual(['Name', 'Status']);
    expect(await refusal(client.get(GetProduct, { Id: 1.5 }))).toMatchObject({
      status: 400,
      errors: [{ FieldName: 'Id' }],
    });
    expect((await refusal(client.send(Now))).message).toMatch(/Now|now/);
  });

  test('a batch has an answer for each entry, and is all or nothing', async () => {
    const client = await connect();
    const named = (...names) => names.map((Name) => ({ Name, Status }));
    expect(await client.sendAll(CreateProduct, named('Tea', 'Pie'))).toMatchObject([{ Id: 1 }, { Id: 2 }]);
    expect(await refusal(client.sendAll(CreateProduct, named('Jam', ' ')))).toMatchObject({ status: 400 });
    expect(await client.sendAll(GetProduct, [{ Id: 2 }, { Id: 1 }])).toMatchObject([
      { Name: 'Pie' },
      { Name: 'Tea' },
    ]);
    expect(await client.sendAll(DeleteProduct, [{ Id: 1 }, { Id: 2 }])).toEqual([undefined, undefined]);
    expect((await client.get(GetProducts)).Products).toEqual([]);

    await client.send(queue.QueueTicketRequest, { Ticket: { TicketId: 7 } });
    expect(await client.sendAll(queue.PullTicketRequest, [{}, {}])).toMatchObject([
      { TicketId: 7 },
      undefined,
    ]);
  });

  test('pages follow their next links', async () => {
    const client = await connect(['A', 'B', 'C', 'D', 'E']);
    const seen = [];
    for await (const page of client.pages(GetProducts, { Page: 1, Size: 2 }))
      seen.push(page.Products.map(({ Name }) => Name).join(''));
    expect(seen).toEqual(['AB', 'CD', 'E']);
  });

  test('a file goes up as it is, with the fields in the query', async () => {
    const client = await connect();
    const imported = await client.send(ImportProducts, { Preview: true }, { file: 'Name\nTea\nPie\n' });
    expect(imported).toMatchObject({ IsPreview: true, Created: 2 });
  });
});
