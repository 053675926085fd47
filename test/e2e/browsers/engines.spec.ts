import { findProgram } from '../../../build/programs.js';
import { ticketOf } from '../../support/dishes.ts';
import { lacking, lacks } from '../../support/needs.ts';
import { test } from '../restaurant/fixtures.ts';
import { expect } from '../support/fixtures.ts';
import { startFirefox, startWebKit } from './engines.ts';

for (const [name, start] of Object.entries({ webkit: startWebKit, firefox: startFirefox })) {
  test(`in ${name} the pages are live, and a cook can tap a ticket`, async ({ host }) => {
    const reason = lacks(name) ?? lacking('a display', name === 'firefox' || process.env.DISPLAY);
    test.skip(Boolean(reason), reason);
    const browser = await start(findProgram(name));
    const expectText = (selector, text) =>
      expect
        .poll(() => browser.evaluate(`document.querySelector('${selector}')?.textContent ?? ''`))
        .toContain(text);
    async function visit(path, selector, text) {
      await browser.openTab(host.url + path);
      await expectText(`[data-connection=live] ${selector}`, text);
    }

    try {
      await visit('/console', 'nav', 'Overview');
      await visit('/waiter?lang=en', 'main', 'Burger');
      // From the third tab on, a page polls.
      await visit('/kitchen', 'main', '');
      await host.request('POST /tickets', ticketOf('Burger'));
      await expectText('article', 'Burger');
      await browser.click('article button[data-move]');
      await expect.poll(async () => (await host.request('GET /tickets/1')).body.version).toBe(2);
      await visit('/ready', 'li', '1');
      await browser.openTab(`${host.url}/pair?lang=de`);
      await expectText('h1', 'Dieses Gerät koppeln');
    } finally {
      await browser.close();
    }
  });
}
