import { expect, expectAccessible, test } from './support/fixtures.ts';

for (const colorScheme of ['light', 'dark']) {
  test(`the metadata pages lead to a sample, and are accessible in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.goto('/metadata');
    // The tables are all alike, and axe is slow over hundreds of links.
    await page
      .locator('.card:not([aria-label="QueueService"])')
      .evaluateAll((cards) => cards.forEach((card) => card.remove()));
    await expectAccessible(page);
    await page
      .getByRole('row', { name: /^QueueTicketRequest/ })
      .getByRole('link', { name: 'JSV' })
      .click();
    await expect(page.locator('pre').first()).toContainText('{Ticket:{TicketId:17');
    await page.getByRole('link', { name: 'SOAP 1.2' }).click();
    await expect(page.locator('pre').first()).toContainText('<TicketId>17</TicketId>');
    await expectAccessible(page);

    await page.setViewportSize({ width: 360, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
}

test("another site's page reads the host only once it is listed", async ({ page, host }) => {
  const { key } = (await host.request('POST /devices', { name: 'Till', role: 'waiter' })).body;
  // The same host under another name is another site. Its JSON has no policy that would stop a fetch.
  await page.goto(`${host.tabletUrl}/health.json`);
  const queueTicket = () =>
    page.evaluate(
      ([url, headers]) =>
        fetch(url, { method: 'POST', headers, body: '{}' }).then(
          (response) => response.headers.get('Location'),
          () => 'blocked',
        ),
      [`${host.url}/tickets`, { Authorization: `Bearer ${key}`, 'Content-Type': 'application/json' }],
    );

  expect(await queueTicket()).toBe('blocked');
  await host.request('PUT /settings', { corsOrigins: [host.tabletUrl] });
  expect(await queueTicket()).toBe(`${host.url}/tickets/1`);
});
