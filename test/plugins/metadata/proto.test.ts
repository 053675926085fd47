import protobuf from 'protobufjs';
import { expect, test } from 'vitest';
import { startOddHost, value } from '../../support/oddities.ts';
import { openRestaurant } from '../../support/restaurant.ts';

/** Calls a host with nothing but protobufjs and the host's .proto. */
async function connect({ url, request }) {
  const { root } = protobuf.parse((await request('GET /types/proto')).text);
  root.resolveAll();
  return async (name, fields, returns, method = 'POST') => {
    const [sent, received] = [root.lookupType(name), returns && root.lookupType(returns)];
    const body = method === 'POST' ? sent.encode(sent.fromObject(fields)).finish() : undefined;
    const query = body ? '' : `?${new URLSearchParams(fields).toString()}`;
    const response = await fetch(`${url}/x-protobuf/reply/${name}${query}`, { method, body });
    const bytes = new Uint8Array(await response.arrayBuffer());
    return received
      ? received.toObject(received.decode(bytes), { longs: Number, enums: String })
      : response.status;
  };
}

const inMs = (date) => ({ Value: date.getTime(), Scale: 'MILLISECONDS' });

test('protobufjs queues a ticket, and decodes replies and errors', async () => {
  const call = await connect(await openRestaurant(['Tea']));
  const Ticket = {
    TicketId: -17,
    TableNumber: 0,
    ServerId: 2,
    Orders: [{ Name: '寿司', Quantity: 2, Notes: 'No wasabi' }],
    Timestamp: inMs(value.When),
  };
  expect(await call('QueueTicketRequest', { Ticket })).toBe(204);
  expect(await call('GetAllTicketsInQueueRequest', {}, 'ArrayOfTicket')).toEqual({ Items: [Ticket] });
  expect(await call('PullTicketRequest', {}, 'Ticket')).toEqual(Ticket);

  const Status = { Id: 1 };
  expect(
    await call(
      'Order',
      { Status, Items: [{ Product: { Id: 1 }, Quantity: 3 }], TableNumber: 9 },
      'OrderResponse',
    ),
  ).toMatchObject({
    Items: [{ Product: { Name: 'Tea' }, Quantity: 3 }],
    TableNumber: 9,
  });
  expect(await call('CreateProduct', { Name: ' ', Status }, 'ErrorResponse')).toMatchObject({
    ResponseStatus: { ErrorCode: 'NotEmpty', Errors: [{ FieldName: 'Name' }] },
  });
});

test('maps, lists of lists and bare values have messages that fit', async () => {
  const call = await connect(await startOddHost());
  const fields = {
    ...value,
    When: inMs(value.When),
    Days: [inMs(value.When)],
    Grid: value.Grid.map((Items) => ({ Items })),
    Shelves: value.Shelves.map((Items) => ({ Items })),
  };
  expect(await call('Echo', fields, 'Everything')).toEqual(fields);
  expect(await call('Count', { Id: 21 }, 'IntValue', 'GET')).toEqual({ Value: 42 });
  expect(await call('Now', {}, 'DateTimeValue', 'GET')).toEqual({ Value: inMs(value.When) });
});
