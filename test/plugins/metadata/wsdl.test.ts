import { createClientAsync } from 'soap';
import { describe, expect, test } from 'vitest';
import { startOddHost } from '../../support/oddities.ts';
import { openRestaurant } from '../../support/restaurant.ts';

describe.each(['soap11', 'soap12'])('the soap package, from the WSDL of %s', (version) => {
  const connect = ({ url }) =>
    createClientAsync(`${url}/${version}?wsdl`, {
      forceSoap12Headers: version === 'soap12',
      disableCache: true,
    });

  test('queues, lists and pulls tickets', async () => {
    const app = await openRestaurant();
    const client = await connect(app);
    const Ticket = {
      Orders: {
        Order: [
          { Name: 'Crème <brûlée> & 寿司', Notes: 'No nuts', Quantity: 2 },
          { Name: 'Tea', Notes: 'Hot', Quantity: 1 },
        ],
      },
      ServerId: 2,
      TableNumber: 4,
      TicketId: 17,
      Timestamp: '2013-08-08T12:30:00.123Z',
    };
    await client.QueueTicketRequestAsync({ Ticket });
    expect((await app.request('GET /tickets/1')).body).toMatchObject({
      tableNumber: 4,
      lines: [{ quantity: 2 }, { name: 'Tea' }],
    });

    // Numbers, dates and a list of one are the client's reading of our schema.
    const typed = { ...Ticket, Timestamp: new Date(Ticket.Timestamp) };
    expect((await client.GetAllTicketsInQueueRequestAsync({}))[0]).toEqual({ Ticket: [typed] });
    expect((await client.PullTicketRequestAsync({}))[0]).toEqual(typed);
    expect((await client.PullTicketRequestAsync({}))[0]).toBeFalsy();
  });

  test('calls operations in other namespaces and in none', async () => {
    const client = await connect(await openRestaurant());
    await client.CreateProductAsync({ Name: 'Tea', Status: { Id: 1 } });
    expect((await client.GetProductAsync({ Id: 1 }))[0]).toMatchObject({
      Id: 1,
      Name: 'Tea',
      Links: { Link: [{ Rel: 'self' }] },
    });
    expect((await client.FindTasksAsync({ Ids: { int: [2] } }))[0]).toEqual({
      Task: [{ Id: 2, Title: 'Task 2', UserId: 2 }],
    });
    expect((await client.GreetingRequestAsync({ Name: 'World' }))[0]).toBe('Hello, World!');
  });

  test('gets at a refusal', async () => {
    const client = await connect(await openRestaurant());
    const [, body, header] = await client.CreateProductAsync({ Name: ' ', Status: { Id: 1 } });
    expect(header).toEqual({ 'X-Status': '400' });
    expect(body).toContain('<ErrorCode>NotEmpty</ErrorCode>');
  });

  test('tells apart types that share a name', async () => {
    const client = await connect(await startOddHost());
    const { input } = client.describe().Test[version === 'soap11' ? 'Soap11' : 'Soap12'].Echo;
    expect([input.Foreign, input.Third]).toMatchObject([{ Code: 'xs:int' }, { Done: 'xs:boolean' }]);
  });
});
