import { expect, onTestFinished, test } from 'vitest';
import { addPrinter, openKitchen, untilPrinted } from './support.ts';

const [burger, steak, fries] = [1, 2, 3].map((id) => ({ product: { id }, quantity: 1 }));

async function openGrill(settings, options) {
  const app = await openKitchen(onTestFinished, options);
  const printer = await addPrinter(onTestFinished, app, { station: 'Grill', ...settings });
  /** Gives the chits that the request causes. */
  async function print(route, body) {
    const { status, text } = await app.request(route, body);
    expect(status, text).toBeLessThan(300);
    await untilPrinted(app);
    const texts = printer.texts();
    printer.chits.length = 0;
    return texts;
  }
  const order = (items, party) => print('POST /orders', { status: { id: 1 }, items, ...party });
  return { app, printer, print, order };
}

test.each([{ kind: 'Thermal' }, { kind: 'Impact' }])(
  'a station on $kind paper can follow an order from first to last',
  async (kind) => {
    const { print, order } = await openGrill(kind);
    const party = { table: 'B2', guest: 'Zoë', server: 'Sam', allergies: ['Nuts'], notes: 'Birthday' };
    const head = '#1 Table B2 / Grill / Guest: Zoë / Server: Sam / ALLERGY: Nuts / Note: Birthday';
    const rare = { ...steak, quantity: 3, modifiers: ['Rare'], notes: 'No salt', seat: 2 };
    expect(await order([rare, fries], party)).toEqual([
      `${head} / 3 Steak / > Rare / > No salt / > Seat 2 / Also at: Fryer`,
    ]);
    expect(await print('PUT /orders/1/items/2', { notes: 'Crisp' })).toEqual([]);
    expect(await print('PUT /orders/1/items/1', { quantity: 2 })).toEqual([
      `VOID / ${head} / VOID 1 Steak / > Rare / > No salt / > Seat 2`,
    ]);
    expect(await print('POST /tickets/1/acknowledge')).toEqual([]);
    expect(await print('POST /tickets/1/start')).toEqual([]);
    expect(await print('PUT /orders/1/items/1', { modifiers: ['Well done'] })).toEqual([
      `CHANGE / ${head} / NOW 2 Steak / > Well done / > No salt / > Seat 2 / was: Rare, No salt, Seat 2`,
    ]);
    const allergic = head.replace('Nuts', 'Nuts, Egg');
    expect(await print('POST /orders/1/items', { items: [burger], allergies: ['Egg'] })).toEqual([
      `CHANGE / ${allergic} / Allergy was: Nuts / Already ordered: / 2 Steak`,
      `ADDITION / ${allergic} / 1 Burger`,
    ]);
    expect((await print('DELETE /orders/1')).toSorted()).toEqual([
      `VOID / ${allergic} / VOID 1 Burger`,
      `VOID / ${allergic} / VOID 2 Steak / > Well done / > No salt / > Seat 2`,
    ]);
  },
);

test('a held course prints when it is fired, without what was struck meanwhile', async () => {
  const { print, order } = await openGrill();
  const held = { course: 2, isHeld: true };
  expect(
    await order([
      { ...burger, course: 1 },
      { ...steak, ...held },
      { ...burger, ...held },
      { ...steak, ...held, course: 3 },
    ]),
  ).toEqual(['#1 / Grill / -- Course 1 -- / 1 Burger']);
  expect(await print('DELETE /orders/1/items/3')).toEqual([]);
  expect(await print('DELETE /orders/1/items/4')).toEqual([]);
  expect(await print('POST /orders/1/fire', { course: 2 })).toEqual([
    'FIRE / #1 / Grill / -- Course 2 -- / 1 Steak',
  ]);
});

test('food that moves to another table is neither voided nor ordered again', async () => {
  const { print, order } = await openGrill();
  await order([steak, burger], { table: '4' });
  await order([fries], { table: '9' });
  expect(await print('POST /orders/1/items/1/move', { intoOrderId: 2 })).toEqual([
    'MOVED / Do not make it again. / #2 Table 9 / Grill / 1 Steak',
  ]);
  expect(await print('POST /orders/1/merge', { intoOrderId: 2 })).toEqual([
    'CHANGE / #2 Table 9 / Grill / Number was: #1 / Table was: 4 / Already ordered: / 1 Burger',
  ]);
});

test("a chit's own words are in the printer's language", async () => {
  const { app, print, order } = await openGrill({ language: 'de' });
  const head = '#1 Tisch 4 / Grill / ALLERGIE: Senf';
  const sent = await order([{ ...steak, quantity: 2, seat: 3 }], { table: '4', allergies: ['Senf'] });
  expect(sent).toEqual([`${head} / 2 Steak / > Platz 3`]);
  expect(await print('PUT /orders/1/items/1', { quantity: 1 })).toEqual([
    `STORNO / ${head} / STORNO 1 Steak / > Platz 3`,
  ]);
  expect(await print('POST /tickets/1/reprint', { stations: ['Grill'] })).toEqual([
    expect.stringMatching(/^NACHDRUCK /),
  ]);

  const refused = await app.request('POST /printers', {
    name: 'Wok',
    address: '127.0.0.1:9',
    language: 'zh',
  });
  expect(refused.body.responseStatus.errors).toMatchObject([{ fieldName: 'Language' }]);
});
