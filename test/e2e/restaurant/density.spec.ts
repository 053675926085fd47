import { ticketOf } from '../../support/dishes.ts';
import { seed } from '../../support/seed.ts';
import { expect, expectAccessible, open } from '../support/fixtures.ts';
import { button, card, lane, linesOf, test } from './fixtures.ts';
import { item, place, rush } from './rush.ts';

const tablet = { width: 1024, height: 768 };
const television = { width: 1920, height: 1080 };

/** What a cook can see and touch without scrolling. */
const survey = (page) =>
  page.evaluate(() => {
    const isWhole = (element) => {
      const { left, top, right, bottom } = element.getBoundingClientRect();
      const corners = [left + 16, right - 16].flatMap((x) => [top + 3, bottom - 3].map((y) => [x, y]));
      return corners.every(([x, y]) => element.contains(document.elementFromPoint(x, y)));
    };
    const whole = [...document.querySelectorAll('article')].filter(({ children }) =>
      [...children].every(isWhole),
    );
    const targets = [...document.querySelectorAll('.board :is(button, select, summary)')].filter(isWhole);
    const inReadingOrder = whole.toSorted((a, b) => {
      const [first, second] = [a, b].map((each) => each.getBoundingClientRect());
      return first.left - second.left || first.top - second.top;
    });
    return {
      cards: whole.length,
      isInOrder: inReadingOrder.every((each, at) => each === whole[at]),
      dishPixels: Number.parseFloat(getComputedStyle(document.querySelector('.ticket-name')).fontSize),
      leastTarget: Math.min(
        ...targets.flatMap(({ offsetWidth, offsetHeight }) => [offsetWidth, offsetHeight]),
      ),
    };
  });

async function expectDensity(page, cards, dishPixels) {
  await expect(page.locator('article')).toHaveCount(24);
  await expect.poll(async () => (await survey(page)).cards).toBeGreaterThanOrEqual(cards);
  const seen = await survey(page);
  expect(seen.isInOrder).toBe(true);
  expect(seen.leastTarget).toBeGreaterThanOrEqual(44);
  expect(seen.dishPixels).toBeGreaterThanOrEqual(dishPixels);
}

test('a rush shows 8 whole cards on a tablet and 15 on a television, with targets of 44 px', async ({
  device,
  host,
  page,
}) => {
  await rush(host, 24);
  const screen = await device('kitchen', '/kitchen?station=Grill', { viewport: tablet });
  await expectDensity(screen, 8, 21.6);
  await page.setViewportSize(tablet);
  await open(page, '/console#/queue');
  await expectDensity(page, 8, 16.8);

  await open(screen, '/kitchen');
  await expectDensity(screen, 8, 21.6);
  await host.request('POST /tickets/1/ready');
  await expect(lane(screen, 'Ready').getByRole('article')).toHaveCount(1);
  await expectDensity(screen, 8, 21.6);
  await screen.setViewportSize(television);
  await button(screen, 'All day').click();
  await expectDensity(screen, 15, 25.3);

  await test.step('the screen remembers its text size', async () => {
    await button(screen, 'Screen settings').click();
    await expectAccessible(screen);
    await button(screen, '200%').click();
    await open(screen, '/kitchen');
    await expectDensity(screen, 2, 50);
  });
});

test('after a bump, the cards far out of sight move up too', async ({ device, host }) => {
  await host.stop();
  await seed(host.folder, { orders: 60, open: 60 });
  await host.start();
  const page = await device('kitchen', '/kitchen', { viewport: tablet });
  const leftOfLast = async () => (await page.locator('#ticket-60').boundingBox()).x;
  await expect(page.getByRole('button', { name: /\d more$/ })).toBeVisible();
  const before = await leftOfLast();
  for (const id of [1, 2, 3, 4, 5, 6]) {
    await button(page.locator(`#ticket-${id}`), 'Ready').click();
    await expect(page.locator(`#ticket-${id}`)).toHaveAttribute('data-state', 'Ready');
  }
  await expect.poll(leftOfLast).toBeLessThan(before);
});

test('the markers say what is out of sight and go there, and a tap touches one card of 200', async ({
  device,
  host,
}) => {
  await host.stop();
  await seed(host.folder, { orders: 200, open: 200, now: Date.now() - 11 * 60_000 });
  await host.start();
  const page = await device('kitchen', '/kitchen', { viewport: tablet });
  const markers = page.getByRole('navigation', { name: 'Out of sight' });
  const hidden = 200 - (await survey(page)).cards;
  expect(hidden).toBeLessThanOrEqual(192);
  await expect(markers.getByRole('button')).toHaveText([`${hidden} late`, `${hidden} more`]);

  await test.step('only the cards near the screen are laid out, and only the tapped one changes', async () => {
    expect(await page.locator('article[data-near]').count()).toBeLessThan(40);
    await page.evaluate(() => {
      window.touched = new Set();
      const note = ({ target }) => {
        const element = target.closest ? target : target.parentElement;
        if (!element.closest('[role=timer]')) touched.add(element.closest('article')?.ariaLabel);
      };
      const everything = { subtree: true, childList: true, attributes: true, characterData: true };
      new MutationObserver((records) => records.forEach(note)).observe(
        document.querySelector('.lane-cards'),
        everything,
      );
    });
    const reading = page.waitForResponse(/\/board\b/);
    await button(page.locator('#ticket-2'), 'Start').click();
    await expect(page.locator('#ticket-2')).toContainText('Cooking');
    await (await reading).finished();
    expect(await page.evaluate(() => [...touched])).toEqual(['Ticket 2']);
  });

  await host.request('DELETE /orders/60/items/178');
  await place(host, [item(1)], { allergies: ['Sesame'] });
  const [struck, allergic] = [page.locator('#ticket-60'), page.locator('#ticket-201')];
  await button(markers, '1 changed').click();
  await expect(struck).toBeInViewport({ ratio: 1 });
  await button(struck, 'Acknowledge').click();
  await button(markers, '1 allergy').click();
  await expect(allergic).toBeInViewport({ ratio: 1 });
  await expect(markers.getByRole('button')).toHaveText([/\d earlier/, /\d late/]);
  await button(markers, /late/).click();
  await expect(page.locator('#ticket-1')).toBeInViewport({ ratio: 1 });

  await button(markers, /more/).click();
  await expect(page.locator(`#ticket-${201 - hidden}`)).toBeInViewport({ ratio: 1 });
  await button(markers, /earlier/).click();
  await expect(page.locator('#ticket-1')).toBeInViewport({ ratio: 1 });

  await test.step('All day reaches each of 100 dishes, and cuts through none', async () => {
    await button(page, 'All day').click();
    const panel = lane(page, 'All day');
    const seen = new Set();
    const readPanel = (list) => {
      const frame = list.getBoundingClientRect();
      const shown = [...list.children].filter((dish) => {
        const { left, right } = dish.getBoundingClientRect();
        return right > frame.left + 2 && left < frame.right - 2;
      });
      const isCut = (dish) => {
        const { left, right, bottom } = dish.getBoundingClientRect();
        return left < frame.left - 2 || right > frame.right + 2 || bottom > frame.bottom;
      };
      return shown.map((dish) => (isCut(dish) ? 'cut' : dish.querySelector('bdi').textContent));
    };
    await expect(async () => {
      for (const name of await panel.locator('ul').evaluate(readPanel)) seen.add(name);
      if (seen.size < 100) await button(panel, /more dish/).click();
      expect(seen.size).toBeGreaterThanOrEqual(100);
    }).toPass({ intervals: [50] });
    expect(seen).not.toContain('cut');
  });
});

test('a long ticket continues in the next column, with its buttons in reach', async ({ device, host }) => {
  await host.request('POST /tickets', ticketOf(...Array.from({ length: 30 }, (_, at) => `Dish ${at}`)));
  await host.request('POST /tickets', ticketOf('Steak'));
  const page = await device('kitchen', '/kitchen?station=Grill', { viewport: tablet });
  await expect(card(page, 1).getByText('#1 continued')).toHaveCount(2);
  await expect(linesOf(card(page, 1))).toHaveCount(30);
  for (const part of [linesOf(card(page, 1)).last(), button(card(page, 1), 'Ready'), card(page, 2)])
    await expect(part).toBeInViewport({ ratio: 1 });
  await expect(page.getByText('Every ticket is in sight')).toBeVisible();
  await expectAccessible(page);
  await button(card(page, 1), '1 Dish 29 Not on the menu').click();
  await expect.poll(async () => (await host.request('GET /tickets/1')).body.lines[29].isDone).toBe(true);

  await test.step('a change in a part that is out of sight is shown before it can be acknowledged', async () => {
    const seats = Array.from({ length: 30 }, (_, at) => item(2, { seat: at + 1 }));
    const { items } = await place(host, seats);
    await host.request(`PUT /orders/1/items/${items[29].id}`, { notes: 'No butter' });
    const change = card(page, 3).getByText('No butter');
    await expect(change).toBeAttached();
    await expect(change).not.toBeInViewport();
    await button(card(page, 3), 'Acknowledge').click();
    await expect(change).toBeInViewport();
    expect((await host.request('GET /tickets/3')).body.lines[29].previous).toBeDefined();
    await button(card(page, 3), 'Acknowledge').click();
    await expect(button(card(page, 3), 'Acknowledge')).toHaveCount(0);
  });
});
