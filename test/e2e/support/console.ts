import { expect } from './fixtures.ts';

export const ticket = (name, notes) => ({
  tableNumber: 4,
  orders: [{ name: name ?? 'Soup', quantity: 1, notes }],
});

export const requestRows = (page) => page.getByRole('grid', { name: 'Requests' }).locator('[data-id]');

export const details = (page) => page.getByRole('region', { name: /^(Request|Operation) details$/ });

export const button = (within, name) => within.getByRole('button', { name, exact: true });

/** Opens the newest request whose row has this text. */
export async function openRequest(page, text) {
  await requestRows(page).filter({ hasText: text }).first().click();
  await expect(button(details(page), 'Copy as curl')).toBeVisible();
  return details(page);
}

/** Clicks a copy button and reads the clipboard, which only a page on loopback may. */
export async function copied(page, copyButton) {
  await page.context().grantPermissions(['clipboard-read']);
  await copyButton.click();
  return page.evaluate(() => navigator.clipboard.readText());
}
