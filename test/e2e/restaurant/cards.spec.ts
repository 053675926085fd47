import { chit, withPort } from '../../restaurant/printing/incoming/till.ts';
import { startPrinter } from '../../restaurant/printing/outgoing/printer-mock.ts';
import { orderFor, ticketOf } from '../../support/dishes.ts';
import { expect, expectAccessible, expectLive, open } from '../support/fixtures.ts';
import { button, card, expectCards, lane, linesOf, test, ticketsOn } from './fixtures.ts';
import { item, place } from './rush.ts';

test('cards say all that an order says, through a hold, changes and an addition', async ({
  device,
  host,
}) => {
  const mains = { course: 2, isHeld: true };
  const order = await place(
    host,
    [
      item(3, { course: 1, seat: 2, notes: 'No salt' }),
      item(1, { ...mains, modifiers: ['Medium rare', 'No onion'] }),
      item(1, mains),
    ],
    { table: '4', guest: 'Ada', server: 'Sam', notes: 'Birthday', allergies: ['Nuts'] },
  );
  const expo = await device('kitchen', '/kitchen');
  const grill = await device('kitchen', '/kitchen?station=Grill', { colorScheme: 'dark' });
  const [starters, held] = [card(expo, 1), card(expo, '1, waiting')];
  const allDay = lane(grill, 'All day').locator('li p');

  await test.step('a held course waits, uncounted, until expo fires it', async () => {
    await expect(starters).toContainText(
      /Table 4.*Course 1.*Ada.*Server Sam.*Allergy Nuts.*Birthday.*Fries Seat 2 No salt/,
    );
    await expect(card(grill, '1, waiting')).toContainText(
      /Waiting.*Course 2.*Allergy Nuts.*Medium rare No onion/,
    );
    await expect(card(grill, '1, waiting').getByRole('button', { disabled: false })).toHaveAccessibleName(
      'More',
    );
    await expect(held.getByRole('timer')).toHaveCount(0);
    await expect(allDay).toHaveText([]);
    for (const page of [expo, grill]) await expectAccessible(page);
    await button(held, 'Fire').click();
    await button(expo, 'Undo #1').click();
    await button(card(grill, 1), 'Acknowledge').click();
    await button(held, 'Fire').click();
    await expect(card(grill, 1).getByRole('timer')).toHaveText(/^0:/);
    await expect(card(grill, 1)).toContainText('Fryer is at work');
    await expect(allDay).toHaveText(['2 Burger', '1 Medium rare, No onion', '1 as on the menu']);
  });

  await test.step('a change says what changed', async () => {
    const [, , plain] = order.items;
    await host.request(`PUT /orders/1/items/${plain.id}`, { notes: 'Well done' });
    await expect(card(grill, 1).getByRole('deletion')).toHaveText('as on the menu');
    await host.request('PUT /orders/1', {
      ...(await host.request('GET /orders/1')).body,
      table: '9',
      tableNumber: 9,
    });
    await expect(card(grill, 1)).toContainText('Table 4 → 9');
    await expect(card(grill, 1).getByRole('insertion')).toHaveText('Well done');
    await expectAccessible(grill);
    await button(card(grill, 1), 'Acknowledge').click();
    await expect(linesOf(card(grill, 1)).last()).toHaveText('1 Burger Well done');
  });

  await test.step('an addition and its original point to each other', async () => {
    await host.request('POST /orders/1/items', { items: [item(2)] });
    const addition = card(expo, '1, addition');
    await expect(card(grill, '1, addition')).toContainText('Allergy Nuts');
    await expect(addition).not.toHaveAttribute('data-flashing');
    await button(expo, /^Added later: 1.Steak$/).click();
    await expect(addition).toHaveAttribute('data-flashing');
    await expect(button(addition, /^Addition to 1.Fries$/)).toBeVisible();
    // The Grill has no card for the first ticket, so that opens by itself.
    await button(card(grill, '1, addition'), /^Addition/).click();
    await expect(linesOf(grill.getByRole('dialog'))).toContainText(['Fries']);
  });

  await test.step('nothing but an allergy looks like one', async () => {
    const lookAlikes = () => {
      const { backgroundColor } = getComputedStyle(document.querySelector('article .allergy'));
      const all = [...document.querySelectorAll('body *')];
      return all
        .filter((each) => getComputedStyle(each).backgroundColor === backgroundColor)
        .map((each) => each.textContent);
    };
    expect(await expo.evaluate(lookAlikes)).toEqual(Array(3).fill('Allergy Nuts'));
  });
});

test('a screen shows several stations or watches them all, and a cook marks a dish sold out', async ({
  device,
  host,
}) => {
  const sizes = [{ name: 'Size', options: [{ name: 'Small' }, { name: 'Large' }] }];
  await host.request('POST /products', {
    name: 'Salad',
    station: 'Cold',
    status: { id: 1 },
    optionGroups: sizes,
  });
  await place(host, [item(1), item(3), item(5)]);
  const unwatched = async () =>
    (await host.request('GET /stations')).body.filter(({ hasScreen }) => !hasScreen).map(({ name }) => name);
  const page = await device('kitchen', '/kitchen?station=Grill');
  await page.getByLabel('Station').selectOption('Several stations…');
  for (const name of ['Fryer', 'Show']) await button(page.getByRole('dialog'), name).click();
  await open(page, '/kitchen');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Fryer + Grill');
  await expect(linesOf(card(page, 1))).toHaveText(['1 Burger', '1 Fries']);
  await expect(card(page, 1).locator('.ticket-station')).toHaveText(['Cold is at work']);
  await expect.poll(unwatched).toEqual(['Cold']);
  await button(card(page, 1), 'Ready').click();
  await expect
    .poll(() => ticketsOn(host))
    .toMatchObject([{ state: 'Cooking', readyStations: ['Fryer', 'Grill'] }]);

  await button(page, 'Sold out').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('listitem')).toHaveText(['Burger', 'Fries', 'Steak']);
  await button(dialog, 'Steak').click();
  await expect(dialog.getByRole('button', { pressed: true })).toHaveText(['Steak']);
  await dialog.getByLabel('Search the menu').pressSequentially('salx');
  await page.keyboard.press('Backspace');
  await button(dialog, 'Large').click();
  await expect(dialog.getByRole('button', { pressed: true })).toHaveText(['Large']);
  await expectAccessible(page);
  expect((await host.request('GET /products/2')).body.status.name).toBe('Inactive');
  expect((await host.request('GET /products/5')).body.optionGroups[0].options).toMatchObject([
    { isSoldOut: false },
    { isSoldOut: true },
  ]);

  await button(dialog, 'Close').click();
  await page.getByLabel('Station').selectOption('All stations');
  await expect.poll(unwatched).toEqual([]);
});

test("a till's paper is one tap away or shown whole, and a ticket can be reprinted", async ({
  device,
  host,
}) => {
  const till = await withPort(host);
  await till.print(chit('Table 4', '2 Burger', '  No onion'));
  await till.print(
    chit('*** REPRINT ***', 'Table 4', ...Array.from({ length: 50 }, (_, at) => `1 Dish ${at}`)),
  );
  const page = await device('kitchen', '/kitchen');
  await expect(linesOf(card(page, 1))).toHaveText(['2 Burger No onion']);
  await card(page, 1).getByText('As printed').click();
  await expect(card(page, 1).locator('.paper')).toContainText('Table 4');
  await expect(card(page, 2)).toContainText('Reprint. Check before you cook it again.');
  await expect(card(page, 2).getByText('1 Dish 49')).toBeInViewport({ ratio: 1 });

  await button(card(page, 1), 'More').click();
  await expect(button(page, 'Void')).toBeVisible();
  await expect(button(page, 'Reprint')).toHaveCount(0);
  const printer = await startPrinter();
  await host.request('POST /printers', { name: 'Pass', address: printer.address, mode: 'Always' });
  await button(page, 'Reprint').click();
  await expect(page.getByText('#1 was sent to Pass.')).toBeVisible();
  await expect.poll(() => printer.texts()).toEqual([expect.stringMatching(/REPRINT.*Burger/is)]);
  await printer.switchOff();
});

test('the board speaks five languages, and right-to-left text keeps its order', async ({ device, host }) => {
  await host.request('POST /tickets', {
    ...ticketOf('2 שקשוקה (بدون بصل!)'),
    tableNumber: 4,
    allergies: ['Nuts'],
  });
  await host.request('POST /orders', orderFor('Burger'));
  const page = await device('kitchen', '/kitchen', { viewport: { width: 1024, height: 768 } });
  const edgeOf = (element, text) => {
    const node = document.createTreeWalker(element, NodeFilter.SHOW_TEXT).nextNode();
    const range = new Range();
    range.setStart(node, node.data.indexOf(text));
    range.setEnd(node, node.data.indexOf(text) + 1);
    return range.getBoundingClientRect().left;
  };
  const leftOf = (selector, text) => card(page, 1).locator(selector).evaluate(edgeOf, text);
  expect(await leftOf('.ticket-quantity', '2')).toBeLessThan(await leftOf('.ticket-name', 'ה'));
  expect(await leftOf('.ticket-notes', '!')).toBeLessThan(await leftOf('.ticket-notes', 'د'));

  const languages = {
    es: /Mesa 4.*Alergia.*Iniciar/,
    fr: /Table 4.*Allergie.*Lancer/,
    de: /Tisch 4.*Allergie Nüsse.*Fertig/,
    zh: /桌号 4.*过敏.*开始/,
  };
  for (const [language, text] of Object.entries(languages)) {
    await page.locator('.board-tools > .icon-button').click();
    await Promise.all([page.waitForEvent('load'), page.locator('dialog select').selectOption(language)]);
    await expectLive(page);
    await expect(page.getByRole('article').first()).toContainText(text);
    const overflowing = (buttons) =>
      buttons.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent);
    expect(await page.getByRole('button').evaluateAll(overflowing)).toEqual([]);
    await expectCards(page, 1, 2);
  }
});
