import { expect, test } from 'vitest';
import { startOddHost } from '../../support/oddities.ts';
import { project } from '../../support/project.ts';
import { openRestaurant } from '../../support/restaurant.ts';

async function drive({ url, request }, program) {
  const { compile, node } = project({
    'dtos.ts': (await request('GET /types/typescript')).text,
    'main.ts': `
      import { JsonServiceClient } from '@servicestack/client';
      import * as dtos from './dtos.js';
      const client = new JsonServiceClient('${url}');
      ${program}`,
  });
  await compile();
  return (await node('main.js')).trim().split('\n');
}

test('the generated classes compile strictly and drive @servicestack/client', async () => {
  const printed = await drive(
    await openRestaurant(),
    `const status = new dtos.Status({ id: 1 });
    const product = await client.send(new dtos.CreateProduct({ name: 'Tea', status }));
    const order = await client.post(new dtos.Order({ status, items: [{ product, quantity: 2 }] }));
    console.log(order.items[0].product.name, Date.parse(order.creationDate) > 0);

    const orders = [new dtos.TicketSystemOrder({ name: 'Pie', quantity: 1 })];
    await client.post(new dtos.QueueTicketRequest({ ticket: { orders } }));
    console.log((await client.send(new dtos.GetAllTicketsInQueueRequest())).map((each) => each.orders?.[0].name).join());
    console.log((await client.get(new dtos.GetTickets({ state: ['Queued'] }))).tickets.length);
    console.log(await client.send(new dtos.GreetingRequest({ name: 'World' })));
    console.log((await client.api(new dtos.CreateProduct({ name: ' ', status }))).error?.errorCode);
    // @ts-expect-error
    new dtos.GetTickets({ state: ['Burnt'] });`,
  );
  expect(printed).toEqual(['Tea true', 'Tea,Pie', '2', 'Hello, World!', 'NotEmpty']);
});

test("they follow the host's casing, and survive odd declarations", async () => {
  const odd = await startOddHost();
  odd.host.wire = { pascalCase: true };
  const printed = await drive(
    odd,
    `const echo = await client.post(new dtos.Echo({
      Count: -1, Label: 'long enough', Size: 'extra "large"', Sizes: ['small'], When: '2025-01-01', Days: [],
      Grid: [[4]], Tags: { a: 'b' }, Shelves: [], Parts: [], Foreign: new dtos.DepotPart({ Code: 7 }), Third: { Done: true },
    }));
    console.log(echo.Grid[0][0] + echo.Foreign.Code, echo.Tags.a);
    console.log(await client.send(new dtos.Count({ Id: 21 })), await client.send(new dtos.Now()));`,
  );
  expect(printed).toEqual(['11 b', '42 2025-03-01T10:20:30.123+00:00']);
});
