import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { serve } from '../../support/cli.ts';
import { removeFolder, scratchFolder } from '../../support/scratch.ts';
import { tabletHostname } from './browser.ts';

export { expect };

/** Would set `window.pwned`, and leave an element behind, if a page took it for markup. */
export const markup = '<img src=x onerror=window.pwned=1 id=injected>';

export const test = base.extend({
  hostArgs: [[], { option: true }],
  hostEnv: [{}, { option: true }],

  /** The built host in a process of its own, on an empty folder. */
  host: async ({ hostArgs, hostEnv }, provide) => {
    const folder = scratchFolder();
    let running = await serve({ folder, args: hostArgs, env: hostEnv });
    const { url, port, request } = running;
    await provide({
      url,
      port,
      folder,
      request,
      tabletUrl: `http://${tabletHostname}:${port}`,
      signal: (name) => running.child.kill(name),
      stop: (signal) => running.stop(signal),
      start: async () => (running = await serve({ folder, port, args: hostArgs, env: hostEnv })),
    });
    await running.stop('SIGKILL');
    removeFolder(folder);
  },

  baseURL: ({ host }, provide) => provide(host.url),

  /** Any uncaught error or breach of the content security policy fails the test. */
  context: async ({ context }, provide) => {
    const faults = [];
    context.on('weberror', (fault) => faults.push(fault.error().stack));
    context.on(
      'console',
      (line) => line.text().includes('Content Security Policy') && faults.push(line.text()),
    );
    await provide(context);
    expect(faults).toEqual([]);
  },
});

/** Opens a page, and waits until it hears the host's news. */
export async function open(page, url) {
  await page.goto(url);
  await expectLive(page);
}

/** Pairs the page's browser as a tablet. The cookie holds for `host.tabletUrl`, on any port. */
export async function pairTablet(page, host, role, name = `The ${role} tablet`) {
  const { code } = (await host.request('POST /devices/pairings', { name, role })).body;
  await page.goto(`${host.tabletUrl}/pair`);
  const init = {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ code }),
  };
  expect(await page.evaluate(async (sent) => (await fetch('/pair', sent)).status, init)).toBe(200);
}

export const expectLive = (page) => expect(page.locator('.live')).toHaveAttribute('data-connection', 'live');

export const staleBanner = (page) => page.getByRole('alert').filter({ hasText: 'Not live' });

export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page })
    .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'])
    .analyze();
  expect(
    violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
  ).toEqual([]);
}

/** `markup` is on the page, as text and as nothing else. */
export async function expectMarkupAsText(page) {
  await expect(page.getByText(markup).filter({ visible: true }).first()).toBeVisible();
  await expect(page.locator('#injected')).toHaveCount(0);
  expect(await page.evaluate(() => window.pwned)).toBeUndefined();
}
