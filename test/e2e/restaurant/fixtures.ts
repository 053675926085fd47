import { stockMenu } from '../../support/dishes.ts';
import { test as base, expect, open, pairTablet } from '../support/fixtures.ts';
import { startWifi } from './wifi.ts';

const viewports = {
  waiter: { width: 390, height: 844 },
  kitchen: { width: 1280, height: 800 },
  display: { width: 1920, height: 1080 },
};

export const test = base.extend({
  host: async ({ host }, provide) => {
    await stockMenu(host);
    await provide(host);
  },

  wifi: async ({ host }, provide) => {
    const wifi = await startWifi(host.tabletUrl);
    await provide(wifi);
    wifi.close();
  },

  /** Gives the page of a paired browser of its own, on a non-secure origin and behind `wifi`; live, if `path` is given. */
  device: async ({ browser, host, wifi }, provide) => {
    const contexts = [];
    const faults = [];
    await provide(async (role, path, { clock, ...options } = {}) => {
      const context = await browser.newContext({ viewport: viewports[role], baseURL: wifi.url, ...options });
      contexts.push(context);
      context.on('weberror', (fault) => faults.push(fault.error().stack));
      context.on(
        'console',
        (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()),
      );
      if (clock) await context.clock.install({ time: clock });
      const page = await context.newPage();
      await pairTablet(page, host, role, `Device ${contexts.length}`);
      expect(await page.evaluate(() => isSecureContext)).toBe(false);
      if (path) await open(page, path);
      return page;
    });
    for (const context of contexts) await context.close();
    expect(faults).toEqual([]);
  },
});

export const card = (page, name) => page.getByRole('article', { name: `Ticket ${name}`, exact: true });

export const button = (within, name) => within.getByRole('button', { name, exact: typeof name === 'string' });

export const linesOf = (ticket) => ticket.getByRole('listitem');

/** The numbers of the cards in a page or a lane, in order. */
export const expectCards = (within, ...numbers) =>
  expect(within.locator('article h3')).toHaveText(numbers.map((number) => `#${number}`));

export const lane = (page, name) => page.getByRole('region', { name, exact: true });

export const ticketsOn = async (host) => (await host.request('GET /tickets')).body.tickets;

/** On a pad: taps dishes and sends them to `table`, as a takeaway, or to the order that is being added to. */
export async function order(pad, table, ...dishes) {
  if (table === 'Takeaway') await button(pad, 'Takeaway').click();
  else if (table) await pad.getByLabel('Table', { exact: true }).fill(String(table));
  for (const dish of dishes) await button(pad, dish).click();
  await button(pad, /^Send \d/).click();
}

export async function reopen(pad, number) {
  await button(pad, 'Orders').click();
  await button(pad, new RegExp(`^#${number},`)).click();
}
