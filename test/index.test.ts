import { expect, test } from 'vitest';
import { project } from './support/project.ts';

// A name may be added here. None may ever be taken away.
const promised = `
  AppSelfHost HttpError endpoint found handle
  between bool choice dataContract date dto id int length list map matches maxEntries message notEmpty number
  positive text topic
  CacheClient CacheRefused EventHub cache cors events metadata openCache pages requestLog soap
  accessControl backups collection idempotency job jobs openStore transact webhooks webhookTopic
  OrderChanged ProductChanged TicketChanged
  Client ConnectionError ServiceError
  AcknowledgeTicket AddOrderItems CreateProduct CreateTicket DeleteOrder DeleteProduct GetAllTicketsInQueueRequest
  GetOrder GetOrderItem GetOrderItems GetOrders GetProduct GetProducts GetTicket GetTickets ImportProducts Order
  PullTicketRequest QueueTicketRequest ReadyTicket RecallTicket RushTicket ServeTicket StartTicket TickLine
  UpdateProduct VoidTicket
  FireCourse FireTicket MergeOrder MoveOrderItem RemoveOrderItem SetSoldOut UpdateOrderItem`;

test('the built package exports what it promises, and nothing else', async () => {
  const { node } = project({ 'names.js': "console.log(Object.keys(await import('ticketrail')).join(' '));" });
  const words = (text) => text.trim().split(/\s+/).sort();
  expect(words(await node('names.js'))).toEqual(words(promised));
});

test('a right call compiles against its types, and a wrong one does not', async () => {
  const { compile } = project({
    // Without skipLibCheck, since leaving out the internal members can break the declarations themselves.
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        strict: true,
        target: 'es2022',
        module: 'nodenext',
        types: ['node'],
        declaration: true,
      },
    }),
    'calls.ts': `
      import * as t from 'ticketrail';
      import 'ticketrail/text';
      const client = new t.Client('', { format: 'soap12' });

      const name: string = (await client.get(t.GetProduct, { Id: 1 })).Name;
      const ids: number[] = (await client.sendAll(t.GetProduct, [{ Id: 1 }])).map(({ Id }) => Id);
      for await (const page of client.pages(t.GetOrders, { Page: 1, Size: 9 })) page.Orders[0].CreationDate.getTime();
      await client.send(t.GetProducts);
      await client.put(t.Order, { Id: 1, Status: { Id: 1 }, Items: [] });
      await client.get(t.PullTicketRequest);
      await client.delete(t.message('Ping', { route: 'ANY /ping' }));
      export const Pet = t.dto('Pet', { Name: t.text().check(t.notEmpty), Kind: t.choice('cat', 'dog') });
      export const GetPet = t.message('GetPet', { request: { Id: t.id() }, response: Pet });
      export const Fed = t.topic('fed', 'public', Pet);
      t.handle(GetPet, ({ Id }) => ({ Name: Id.toFixed(), Kind: 'cat' as const }));

      ${[
        'await client.get(t.GetProduct)',
        'await client.get(t.GetProduct, {})',
        "await client.get(t.GetProduct, { Id: '1' })",
        'await client.get(t.GetProduct, { Id: 1, Colour: 2 })',
        'await client.send(t.PullTicketRequest, { Id: 1 })',
        "await client.get(t.GetTickets, { State: ['Burnt'] })",
        'await client.post(t.Order, { Status: { Id: 1 }, Items: [{ Quantity: 1 }] })',
        "await client.get(t.GetProducts, {}, { verb: 'PUT' })",
        "await client.get(t.CreateProduct, { Name: 'Tea', Status: { Id: 1 } })",
        'await client.post(t.GetProduct, { Id: 1 })',
        'await client.put(t.DeleteOrder, { Id: 1 })',
        'await client.delete(t.GetProducts)',
        "await client.send(t.GetProducts, {}, { verb: 'PUT' })",
        "await client.sendAll(t.GetProduct, [{ Id: 1 }], { verb: 'DELETE' })",
        'await client.sendAll(t.GetProduct, [{}])',
        'await client.sendAll(t.GetProduct, { Id: 1 })',
        'void (await client.get(t.GetProduct, { Id: 1 })).Price',
        'void (await client.send(t.PullTicketRequest)).TicketId',
        'void (await client.delete(t.DeleteOrder, { Id: 1 })).Id',
        'client.pages(t.GetOrderItems, { OrderId: 1 })',
        "new t.Client('', { format: 'yaml' })",
        "t.handle(GetPet, () => ({ Name: 'Rex' }))",
        't.int().check(t.notEmpty)',
      ]
        .map((wrong) => `// @ts-expect-error\n${wrong};`)
        .join('\n')}`,
  });
  expect(await compile()).toBe('');
});
