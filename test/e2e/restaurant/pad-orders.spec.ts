import { orderFor } from '../../support/dishes.ts';
import { makeOld } from '../browsers/old-browser.ts';
import {
  expect,
  expectAccessible,
  expectMarkupAsText,
  markup,
  open,
  staleBanner,
} from '../support/fixtures.ts';
import { button, lane, order, reopen, test, ticketsOn } from './fixtures.ts';
import { enrichMenu, tap } from './pad-menu.ts';

const orderOn = async (host, id) => (await host.request(`GET /orders/${id}`)).body;
const cardsOn = (pad) => pad.getByRole('button', { name: /^#\d/ }).locator('strong');

test('an order with options, an allergy and a held course takes at most 20 taps, and its mains are fired', async ({
  device,
  host,
}) => {
  await enrichMenu(host);
  const pad = await device('waiter', '/waiter');
  await pad.evaluate(() => {
    window.did = { taps: 0, typed: '' };
    addEventListener('pointerdown', () => window.did.taps++, true);
    addEventListener('beforeinput', ({ data }) => (window.did.typed += data), true);
  });
  await pad.getByLabel('Table', { exact: true }).click();
  await pad.keyboard.type('Patio 2');
  await tap(pad, 'Allergies', 'Nuts', 'Done', 'Soup', 'Course 2');
  await tap(pad, 'Burger', 'Medium rare', 'No onion', 'Add', 'Burger', 'Well done', 'Add', 'Send 3');
  await expect(pad.getByText(/^Sent: #1, .*Patio 2\. 1 course is held/)).toBeVisible();
  const { taps, typed } = await pad.evaluate(() => window.did);
  expect(taps).toBeLessThanOrEqual(20);
  expect(typed).toBe('Patio 2');

  const party = { table: 'Patio 2', allergies: ['Nuts'] };
  const burger = { name: 'Burger', quantity: 1, course: 2 };
  const tickets = await ticketsOn(host);
  expect(tickets).toMatchObject([
    { ...party, lines: [{ name: 'Soup', course: 1 }] },
    {
      ...party,
      isHeld: true,
      lines: [
        { ...burger, modifiers: ['Medium rare', 'No onion'] },
        { ...burger, modifiers: ['Well done'] },
      ],
    },
  ]);
  expect(tickets[0].isHeld).toBeFalsy();

  await test.step('a dish that is added to the held course waits with it, and is checked against the allergy', async () => {
    await reopen(pad, 1);
    await tap(pad, 'Add dishes', 'Course 2', 'Fries');
    await expect(button(pad, 'Satay Contains Peanuts')).toBeVisible();
    await tap(pad, 'Send 1', 'Orders');
    await expect(button(pad, /^#1,/)).toContainText(
      /Soup\s+(just now|1 min)\s+Queued.*No onion\s+Held.*Well done\s+Held.*Fries\s+Held/,
    );
    await expectAccessible(pad);
  });

  await test.step('the pad hears of the starters, and fires the mains', async () => {
    await host.request('POST /tickets/1/ready');
    await expect(pad.getByText(/^Ready: #1, .*Patio 2, course 1$/)).toBeVisible();
    await tap(pad, 'Show', 'Serve', 'Orders');
    await button(pad, 'Fire course 2').dblclick();
    await expect(button(pad, /^#1,/)).toContainText(
      /Soup\s+Served.*No onion\s+(just now|1 min)\s+Queued.*Fries\s+(just now|1 min)\s+Queued/,
    );
    await expect(button(pad, /^Fire/)).toHaveCount(0);
  });
});

test('options keep to their limits, and portions, seats, a guest and a server reach the order', async ({
  device,
  host,
}) => {
  await enrichMenu(host);
  const pad = await device('waiter', '/waiter', { viewport: { width: 1024, height: 768 } });
  const dialog = pad.getByRole('dialog');
  await pad.getByLabel('Server').fill('Zoë');
  await tap(pad, 'Burger', 'No tomato', 'No onion');
  await expect(button(dialog, 'No pickle')).toBeDisabled();
  await expect(button(dialog, 'Add')).toBeDisabled();
  await dialog.getByLabel('Note for the kitchen').press('Enter');
  await tap(dialog, 'Well done', 'Rare', 'One more Burger', 'Seat 6', 'Seat 7');
  await expectAccessible(pad);
  await tap(pad, 'Add', 'Split off one Burger', 'Change Burger (2)', 'Seat 1', 'Medium rare', 'Save');
  await pad.getByLabel('Note for Burger (2)').fill(markup);
  await pad.getByLabel('Guest').fill('Ada');
  await pad.getByLabel('Order note').fill('Birthday');
  await open(pad, '/waiter');
  await order(pad, '3.1');
  for (const table of ['7B', '12']) await order(pad, table, 'Fries');

  await expect.poll(() => ticketsOn(host)).toHaveLength(3);
  expect(await orderOn(host, 1)).toMatchObject({
    table: '3.1',
    guest: 'Ada',
    server: 'Zoë',
    notes: 'Birthday',
    items: [
      { quantity: 1, seat: 7, modifiers: ['Rare', 'No onion', 'No tomato'] },
      { quantity: 1, seat: 1, modifiers: ['Medium rare', 'No onion', 'No tomato'], notes: markup },
    ],
  });
  const [, labelled, numbered] = await ticketsOn(host);
  expect([labelled, numbered]).toMatchObject([{ table: '7B', tableNumber: 0 }, { tableNumber: 12 }]);
  expect(numbered.lines[0].course).toBeUndefined();

  await test.step('Orders has the open ones first, finds them, and knows whose they are', async () => {
    await host.request('POST /orders', { ...orderFor('Steak'), table: '1', server: 'Sam', guest: 'Søren' });
    for (const move of ['ready', 'serve']) await host.request(`POST /tickets/3/${move}`);
    await tap(pad, 'Orders');
    await expect(cardsOn(pad)).toHaveText([/#1/, /#2/, /#4/, /#3/]);
    await expectMarkupAsText(pad);
    const finds = {
      soren: [/#4/],
      '7b': [/#2/],
      12: [/#3/],
      'MEDIUM RARE': [/#1/],
      '': [/#1/, /#2/, /#4/, /#3/],
    };
    for (const [search, found] of Object.entries(finds)) {
      await pad.getByLabel('Search the orders').fill(search);
      await expect(cardsOn(pad)).toHaveText(found);
    }
    await pad.getByLabel('Server').fill('zoe');
    await tap(pad, 'Mine');
    await expect(cardsOn(pad)).toHaveText([/#1/, /#2/, /#3/]);
  });
});

test('the pad warns of an allergen, whichever comes first, and marks what is sold out', async ({
  device,
  host,
}) => {
  await enrichMenu(host);
  const pad = await device('waiter', '/waiter');
  const dialog = pad.getByRole('dialog');
  await tap(pad, 'Satay', 'Allergies');
  await pad.getByLabel('Another allergy').fill('peanut oil');
  await tap(pad, 'Close');
  await order(pad, 1);
  await expect(dialog).toContainText(/despite the allergy.*Satay\s+Contains Peanuts/);
  await tap(pad, 'Cancel', 'One less Satay', 'Satay Contains Peanuts');
  await expect(dialog.getByRole('alert')).toContainText('Contains Peanuts');
  await tap(pad, 'Add anyway', 'Send 1');
  await expect
    .poll(() => ticketsOn(host))
    .toMatchObject([{ allergies: ['peanut oil'], lines: [{ quantity: 1 }] }]);

  await tap(pad, 'Burger', 'Rare', 'Add', 'Options for Burger', 'Sold out…', 'Rare');
  await expect(button(dialog, 'Rare')).toHaveAttribute('aria-pressed', 'true');
  await tap(pad, 'Done');
  await order(pad, 2);
  await expect(pad.getByText('Rare is sold out. Change Burger.')).toBeVisible();
  await tap(pad, 'Change Burger', 'Well done');
  await expect(button(dialog, 'Rare Sold out')).toBeDisabled();
  await tap(pad, 'Save', 'Send 1', 'Options for Steak', 'Sold out…');
  await tap(dialog, 'Steak', 'Done');
  await expect(button(pad, 'Steak Sold out')).toBeDisabled();
  expect((await host.request('GET /products/2')).body.status.id).toBe(2);
  await tap(pad, 'Options for Steak');
  await tap(dialog, 'Steak', 'Done');
  await expect(button(pad, 'Steak')).toBeEnabled();
  expect((await ticketsOn(host))[1].lines).toMatchObject([{ modifiers: ['Well done'] }]);
});

test('a new note, a new allergy, a move and a merge cook nothing again', async ({ device, host, wifi }) => {
  await enrichMenu(host);
  await host.request('POST /orders', { ...orderFor('3 Burger (rare)', 'Fries'), table: '1' });
  await host.request('POST /orders', { ...orderFor('Steak'), table: '2' });
  await host.request('POST /tickets/1/start');
  const pad = await device('waiter', '/waiter');
  const dialog = pad.getByRole('dialog');

  await reopen(pad, 1);
  await tap(dialog, 'Change Burger');
  await dialog.getByLabel('Note for the kitchen').fill('no salt');
  await tap(dialog, 'Send changes');
  await expect(dialog.getByText('no salt')).toBeVisible();
  await tap(pad, 'Allergies', 'Milk', 'Done');
  // Another waiter adds one meanwhile.
  await host.request('PUT /orders/1', { ...(await orderOn(host, 1)), allergies: ['Soy'] });
  await expect(button(dialog, 'Allergy: Soy, Milk')).toBeVisible();
  await tap(dialog, 'Send changes');
  await expect
    .poll(() => ticketsOn(host))
    .toMatchObject([
      { state: 'Cooking', allergies: ['Soy', 'Milk'], lines: [{ notes: 'no salt', isRemoved: false }, {}] },
      {},
    ]);

  await reopen(pad, 1);
  await tap(dialog, 'Change Burger', 'Move…', '#2, Table 2', 'One less Burger', 'One less Burger');
  wifi.loseAnswers('POST /orders/1/items');
  await tap(dialog, 'Move');
  await expect(dialog).toContainText('The host did not answer.');
  wifi.mend();
  await tap(dialog, 'Move');
  await expect(button(dialog, 'Add dishes')).toBeVisible();
  expect((await orderOn(host, 2)).items).toMatchObject([
    {},
    { quantity: 1, notes: 'no salt', state: 'Cooking' },
  ]);

  await tap(dialog, 'Merge into another order…', '#2, Table 2', 'Merge');
  await expect(cardsOn(pad)).toHaveText(['#2, Table 2']);
  await expect(button(pad, /^#2,/)).toContainText('Allergy: Soy, Milk');
  const { allDay } = (await host.request('GET /board')).body;
  expect(allDay.map(({ quantity, name }) => `${quantity} ${name}`).sort()).toEqual([
    '1 Fries',
    '1 Steak',
    '3 Burger',
  ]);
});

for (const [size, viewport] of Object.entries({
  phone: { width: 360, height: 640 },
  tablet: { width: 768, height: 1024 },
})) {
  test(`on a ${size} in German, messages cover no dish, and any of 150 is two taps away`, async ({
    device,
    host,
  }) => {
    const dish = (_, at) =>
      host.request('POST /products', {
        name: `Gericht ${at}`,
        category: `Kategorie ${at % 12}`,
        status: { id: 1 },
      });
    await Promise.all(Array.from({ length: 145 }, dish));
    await host.request('POST /products', { name: 'Bœuf', aliases: ['Rinderschmortopf'], status: { id: 1 } });
    const pad = await device('waiter', '/waiter', { viewport, locale: 'de-DE' });
    await tap(pad, 'Kategorie 11', 'Gericht 143', 'Senden 1');
    const message = pad.locator('.toast');
    await expect(message).toHaveText('Tisch eingeben oder Mitnehmen wählen.');
    const [above, menu] = [await message.boundingBox(), await lane(pad, 'Karte').boundingBox()];
    expect(above.y + above.height).toBeLessThanOrEqual(menu.y);
    expect(await pad.locator('.live-page').evaluate((page) => page.scrollWidth)).toBe(viewport.width);
    for (const search of ['boeuf', 'SCHMOR']) {
      await pad.getByLabel('In der Karte suchen').fill(search);
      await expect(lane(pad, 'Karte').getByRole('listitem')).toHaveText(['Bœuf']);
    }
  });
}

test('without the newer APIs, an addition follows a fire, and options are chosen without Wi-Fi', async ({
  device,
  host,
  wifi,
}) => {
  await enrichMenu(host);
  const steak = { product: { id: 2 }, quantity: 1, course: 2, isHeld: true };
  await host.request('POST /orders', { status: { id: 1 }, items: [steak], table: '1' });
  const pad = await device('waiter');
  await makeOld(pad);
  await open(pad, '/waiter');
  await reopen(pad, 1);
  await tap(pad.getByRole('dialog'), 'Allergies');
  await tap(pad, 'Eggs', 'Done', 'Send changes', /^#1,/, 'Add dishes', 'Course 2', 'Fries', 'Review');
  await expect(button(pad, 'Held')).toBeVisible();
  // Expo fires the course before the addition is sent, so that has nothing to wait for.
  await host.request('POST /orders/1/fire', { course: 2 });
  await expect(button(pad, 'Hold')).toBeVisible();

  wifi.drop();
  await expect(staleBanner(pad)).toBeVisible();
  await tap(pad, 'Menu', 'Burger', 'Rare', 'Add', 'Send 2');
  wifi.mend();
  await expect
    .poll(async () => (await orderOn(host, 1)).items)
    .toMatchObject([{}, { state: 'Queued' }, { state: 'Queued', modifiers: ['Rare'] }]);
  expect((await ticketsOn(host)).at(-1).allergies).toEqual(['Eggs']);
});

test('a draft that is open in two tabs is sent once, and one of its portions is changed later', async ({
  device,
  host,
}) => {
  const pad = await device('waiter', '/waiter');
  await pad.getByLabel('Table', { exact: true }).fill('4');
  await button(pad, 'Steak').click();
  const tab = await pad.context().newPage();
  await open(tab, '/waiter');
  await button(tab, 'Steak').click();
  await button(pad, 'Send 2').click();
  await expect(button(tab, 'Send')).toBeDisabled();

  await reopen(pad, 1);
  await button(pad, 'Change Steak').click();
  const dialog = pad.getByRole('dialog', { name: /2.*Steak/ });
  await button(dialog, /^One less/).click();
  await dialog.getByLabel('Note for the kitchen').fill('No butter');
  await button(dialog, 'Send changes').click();
  await expect
    .poll(() => ticketsOn(host))
    .toMatchObject([{ lines: [{ quantity: 1 }, { quantity: 1, notes: 'No butter' }] }]);
});
