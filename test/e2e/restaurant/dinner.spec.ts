import { expect, expectAccessible } from '../support/fixtures.ts';
import { button, card, expectCards, lane, linesOf, order, reopen, test, ticketsOn } from './fixtures.ts';

test('a dinner runs across a pad, two stations, expo and the ready screen', async ({ device, host }) => {
  test.slow();
  const pad = await device('waiter', '/waiter');
  const grill = await device('kitchen', '/kitchen?station=Grill');
  const fryer = await device('kitchen', '/kitchen?station=Fryer', { colorScheme: 'dark' });
  const expo = await device('kitchen', '/kitchen');
  const wall = await device('display', '/ready');
  const expectNumbers = async (preparing, ready) => {
    await expect(lane(wall, 'Preparing').getByRole('listitem')).toHaveText(preparing);
    await expect(lane(wall, 'Ready').getByRole('listitem')).toHaveText(ready);
  };

  await test.step('table 4 and a takeaway order', async () => {
    await pad.getByLabel('Server').fill('7');
    for (const dish of ['Burger', 'Burger', 'Fries', 'Cola']) await button(pad, dish).click();
    await expectAccessible(pad);
    await button(pad, 'Review').click();
    await pad.getByLabel('Note for Burger').fill('No onions');
    await order(pad, 4);
    await expect(pad.getByText('Sent: #1, Table 4')).toBeVisible();
    await order(pad, 'Takeaway', 'Steak', 'Fries');

    await expect(linesOf(card(grill, 1))).toHaveText(['2 Burger No onions']);
    await expect(linesOf(card(fryer, 1))).toHaveText(['1 Fries']);
    await expect(linesOf(card(expo, 1))).toHaveText(['2 Burger No onions', '1 Fries', '1 Cola']);
    await expect(card(expo, 1)).toContainText(/Table 4.*Server\s7/);
    await expect(card(grill, 2)).toContainText('Takeaway');
    await expect(lane(fryer, 'All day').getByRole('listitem')).toHaveText(['2 Fries']);
    await expectNumbers(['1', '2'], []);
  });

  await test.step('the takeaway drops its fries', async () => {
    await reopen(pad, 2);
    await button(pad.getByRole('dialog'), 'One less Fries').click();
    await button(pad, 'Send changes').click();
    await expect(card(fryer, 2).getByRole('deletion')).toHaveText(['1', 'Fries']);
    await expectAccessible(fryer);
    await button(card(fryer, 2), 'Acknowledge').click();
    await expectCards(fryer, 1);
    await expect(linesOf(card(expo, 2))).toHaveText(['1 Steak']);
  });

  await test.step('table 4 is ready when both stations are', async () => {
    await button(card(grill, 1), 'Start').click();
    await expect(card(grill, 1)).toContainText('Cooking');
    await button(card(grill, 1), 'Ready').click();
    await expectCards(grill, 2);
    await expect(card(expo, 1)).toContainText(/Grill is ready.*Fryer is at work/);
    await expectCards(lane(expo, 'Ready'));

    await button(card(fryer, 1), 'Ready').click();
    await expectCards(lane(expo, 'Ready'), 1);
    await expect(pad.getByText('Ready: #1, Table 4')).toBeVisible();
    await expectNumbers(['2'], ['1']);
    for (const page of [expo, wall]) await expectAccessible(page);

    await button(pad, 'Ready 1').click();
    await button(pad, 'Serve').click();
    await expectCards(expo, 2);
  });

  await test.step('table 4 wants one more burger', async () => {
    await reopen(pad, 1);
    await button(pad, 'Add dishes').click();
    await order(pad, undefined, 'Burger');
    await expect(linesOf(card(grill, '1, addition'))).toHaveText(['1 Burger']);
    await expect(card(grill, '1, addition')).toContainText('Addition');
    await button(card(grill, '1, addition'), 'Ready').click();
    await button(card(expo, '1, addition'), 'Serve').click();
    await expectCards(fryer);
  });

  await test.step('the takeaway leaves', async () => {
    await reopen(pad, 2);
    await button(pad, 'Void order').click();
    await button(pad.getByRole('dialog', { name: /^Void/ }), 'Void order').click();
    await expect(card(grill, 2).getByRole('deletion')).toHaveText(['1', 'Steak']);
    await expectNumbers([], []);
    await expectAccessible(grill);
    await button(card(grill, 2), 'Acknowledge').click();
    await expect(expo.getByText('No open tickets')).toBeVisible();
  });

  expect((await ticketsOn(host)).map(({ number, state }) => `#${number} ${state}`)).toEqual([
    '#1 Served',
    '#2 Voided',
    '#1 Served',
  ]);
});
