import { orderFor, ticketOf } from '../../support/dishes.ts';
import { seed } from '../../support/seed.ts';
import {
  expect,
  expectAccessible,
  expectLive,
  expectMarkupAsText,
  markup,
  open,
} from '../support/fixtures.ts';
import { button, card, expectCards, lane, linesOf, test, ticketsOn } from './fixtures.ts';

async function queue(host, count, ...dishes) {
  for (let made = 0; made < count; made++) await host.request('POST /tickets', ticketOf(...dishes));
}

async function restartWith(host, restaurant) {
  await host.stop();
  await seed(host.folder, restaurant);
  await host.start();
}

const expectStates = (host, ...states) =>
  expect.poll(async () => (await ticketsOn(host)).map(({ state }) => state)).toEqual(states);

test("the console's Queue moves cards from lane to lane, and undoes it step by step", async ({
  page,
  host,
}) => {
  await open(page, '/console#/queue');
  await expect(page.getByText('No open tickets')).toBeVisible();
  await queue(host, 2, 'Burger');
  await button(card(page, 1), 'Start').click();
  await expectCards(lane(page, 'Cooking'), 1);
  await button(card(page, 2), 'Ready').click();
  await expectCards(lane(page, 'Ready'), 2);
  await expectAccessible(page);
  await button(card(page, 2), 'Serve').click();
  await expectCards(page, 1);

  await button(page, 'Undo #2').click();
  await expectCards(lane(page, 'Ready'), 2);
  await expect(card(page, 2)).toHaveAttribute('aria-busy', 'false');
  await button(page, 'Undo #2').click();
  await expectCards(lane(page, 'Queued'), 2);
  await button(page, 'Undo #1').click();
  await expectCards(lane(page, 'Queued'), 1, 2);
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('a link opens even a served ticket, where it can be stepped back and voided', async ({ page, host }) => {
  await host.request('POST /tickets', { orders: [{ name: markup, quantity: 1, notes: markup }] });
  for (const move of ['ready', 'serve']) await host.request(`POST /tickets/1/${move}`);
  await open(page, '/console#/queue?ticket=1');
  await expectMarkupAsText(page);
  await expectAccessible(page);
  await button(page, 'Step back').click();
  await button(card(page, 1), 'More').click();
  await button(page, 'Void').click();
  await button(page, 'Void ticket').click();
  await expect(card(page, 1)).toContainText('Voided');
  await expectMarkupAsText(page);
});

test('a bump bar does it all without a touch', async ({ device, host }) => {
  await queue(host, 3, 'Burger', 'Steak');
  const page = await device('kitchen', '/kitchen');
  const chosen = page.locator('article[aria-current]');
  async function press(...keys) {
    await expect(page.locator('article [aria-disabled=true]')).toHaveCount(0);
    for (const key of keys) await page.keyboard.press(key);
  }

  await press('Enter');
  await expect(card(page, 1)).toContainText('Cooking');
  await press('ArrowDown', 'ArrowDown', 'Space');
  await expect(card(page, 1).getByRole('button', { pressed: true })).toHaveText('1 Steak');
  await press('3', 'f');
  await expectCards(page, 3, 1, 2);
  await expect(chosen).toContainText(/#3.*Rush/);
  await press('r');
  await expectCards(lane(page, 'Ready'), 3);
  await press('Enter');
  await expectCards(page, 1, 2);
  await expectStates(host, 'Cooking', 'Queued', 'Served');

  await press('c');
  await expect(button(page.getByRole('dialog'), /^#3/)).toBeFocused();
  await expectAccessible(page);
  await press('Enter');
  await expectCards(lane(page, 'Ready'), 3);
  await press('1', 'ArrowLeft');
  await expect(chosen).toContainText('#3');
  await press('ArrowRight', 'ArrowRight', 'Enter');
  await expect(card(page, 2)).toContainText('Cooking');
  await press('Backspace');
  await expect(card(page, 2)).toContainText('Queued');

  await press('?');
  await expect(page.getByRole('dialog', { name: 'Keys' })).toBeVisible();
  await press('Backspace');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expectStates(host, 'Cooking', 'Queued', 'Ready');
});

test('a station is chosen once, sees unmatched lines, and recalls its own part', async ({ device, host }) => {
  await queue(host, 1, 'Burger', 'fries', 'Soup', 'Cola');
  const page = await device('kitchen', '/kitchen');
  await page.getByLabel('Station').selectOption('Fryer');
  await open(page, '/kitchen');
  await expect(linesOf(card(page, 1))).toHaveText(['1 fries', '1 Soup']);
  await button(card(page, 1), '1 fries').click();
  await expect(lane(page, 'All day').getByRole('listitem')).toHaveText(['1 Soup']);

  await button(card(page, 1), 'Ready').click();
  await expectCards(page);
  await button(page, 'Recall').click();
  await button(page.getByRole('dialog'), /^#1/).click();
  await expectCards(page, 1);
  expect(await ticketsOn(host)).toMatchObject([{ state: 'Cooking', readyStations: [] }]);
});

test('age turns amber and red, in words too, at the minutes set in the console', async ({
  device,
  host,
  page,
}) => {
  await restartWith(host, { orders: 1, open: 1, now: Date.now() - 6 * 60_000 });
  const expo = await device('kitchen', '/kitchen');
  const head = card(expo, 1).locator('header');
  await expect(head).toContainText(/[67]:\d\d.*Slow/);
  await expect(head).toHaveCSS('background-color', 'rgb(255, 191, 56)');

  await open(page, '/console#/settings');
  await page.getByRole('tab', { name: 'Restaurant' }).click();
  const panel = lane(page, 'Kitchen');
  await panel.getByLabel('Red after').fill('4');
  await button(panel, 'Apply').click();
  await expect(panel.getByRole('alert')).toHaveText('This must be more than amber, which is 5.');
  await expectAccessible(page);
  await panel.getByLabel('Amber after').fill('2');
  await panel.getByLabel('Business day starts at').fill('05:30');
  await panel.getByLabel('Time zone').selectOption('Europe/Rome');
  await button(panel, 'Apply').click();
  await expect(head).toContainText('Late');
  await expectAccessible(expo);
  expect((await host.request('GET /preferences')).body).toMatchObject({
    dayStartsAt: '05:30',
    timeZone: 'Europe/Rome',
  });
});

test('new and changed tickets chime, and the screen says so while it may not', async ({ device, host }) => {
  // A page that a test has looked into counts as touched, so this one is left alone until it has its audio.
  const page = await (await device('kitchen')).context().newPage();
  await page.addInitScript(() => {
    window.notes = [];
    window.OscillatorNode = class extends OscillatorNode {
      start(at) {
        notes.push(this.frequency.value);
        super.start(at);
      }
    };
    window.AudioContext = class extends AudioContext {
      constructor() {
        super();
        console.log('audio');
      }
    };
  });
  await Promise.all([page.waitForEvent('console', (line) => line.text() === 'audio'), page.goto('/kitchen')]);
  await expectLive(page);
  const notice = page.getByText('Sound is blocked');
  const played = () => page.evaluate(() => notes.length);
  await expect(notice).toBeVisible();
  await host.request('POST /orders', orderFor('2 Burger'));
  await expect(card(page, 1)).toHaveAttribute('data-flashing');
  expect(await played()).toBe(0);

  await page.getByRole('heading', { name: 'Expo' }).click();
  await expect(notice).toBeHidden();
  await queue(host, 1, 'Fries');
  await expect.poll(played).toBe(2);
  await expect(card(page, 2)).not.toHaveAttribute('data-flashing');
  await host.request('PUT /orders/1', orderFor('Burger'));
  await expect(card(page, 1)).toHaveAttribute('data-flashing');
  await expect.poll(played).toBe(5);
});

test('without Wake Lock, a video plays to keep the screen on', async ({ device }) => {
  const page = await device('display', '/ready');
  await expect
    .poll(() => page.evaluate(() => document.querySelector('video').currentTime))
    .toBeGreaterThan(0);
});

test('no part of a long ticket is cut off, on a phone or a television', async ({ device, host }) => {
  const dishes = Array.from({ length: 30 }, (_, at) => `Dish ${at}`);
  await queue(host, 1, ...dishes, `${'W'.repeat(80)} (${'and a note '.repeat(12)})`);
  const page = await device('kitchen', '/kitchen?station=Grill', { viewport: { width: 1920, height: 1080 } });
  await expect(card(page, 1)).toBeInViewport({ ratio: 1 });

  await page.setViewportSize({ width: 360, height: 640 });
  const clipped = (ticket) => [
    ticket.scrollWidth - ticket.clientWidth,
    ticket.scrollHeight - ticket.clientHeight,
  ];
  expect(await card(page, 1).evaluate(clipped)).toEqual([0, 0]);
  await button(card(page, 1), 'Ready').click();
  await expectCards(page);
});

test('with 100,000 open tickets the board shows the first, counts the rest, and moves on', async ({
  device,
  host,
}) => {
  test.slow();
  await restartWith(host, { orders: 100_000, open: 100_000 });
  const page = await device('kitchen', '/kitchen');
  const numbers = page.locator('article h3');
  await expect(numbers).toHaveCount(300);
  await expect(page.getByText('99,700 more wait behind these')).toBeAttached();

  await host.request('POST /tickets/99999/rush');
  await expect(numbers.first()).toHaveText('#99999');
  await page.keyboard.press('r');
  await expect(page.locator('.lane h2')).toHaveText(['In the kitchen 99,999', 'Ready 1']);
  await expect(numbers).toHaveCount(301);
  expect(await card(page, 300).getAttribute('data-flashing')).toBeNull();

  await host.request('POST /tickets', { lines: [{ name: 'Satay', quantity: 1 }], allergies: ['Peanuts'] });
  await button(page, '1 allergy').click();
  await expect(page.getByRole('dialog')).toContainText('Satay');
});
