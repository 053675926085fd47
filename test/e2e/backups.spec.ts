import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, expectAccessible, expectMarkupAsText, markup, open, test } from './support/fixtures.ts';

const tickets = async (host) => (await host.request('GET /tickets')).body.tickets.length;
const rows = (page) => page.getByRole('table', { name: 'Backups' }).locator('tbody tr');
const button = (within, name) => within.getByRole('button', { name });

test.beforeEach(({ page }) => open(page, '/console#/settings?tab=Storage'));

test('takes, downloads, deletes and restores a backup', async ({ page, host }) => {
  await expect(page.getByText('No backups yet')).toBeVisible();
  await host.request('POST /tickets', {});
  await host.request('POST /devices', { name: 'Stolen', role: 'waiter' });
  await button(page, 'Back up now').click();
  await expect(rows(page)).toHaveText([/On demand/]);
  await expectAccessible(page);

  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()]);
  expect(download.suggestedFilename()).toMatch(/^ticketrail-.*-manual\.backup$/);
  await button(rows(page), 'Delete').click();
  await button(page.getByRole('dialog'), 'Delete backup').click();
  await expect(page.getByText('No backups yet')).toBeVisible();

  await host.request('POST /tickets', {});
  await host.request('DELETE /devices/1');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Restore from a file').click(),
  ]);
  await chooser.setFiles({ name: 'a.backup', mimeType: '', buffer: readFileSync(await download.path()) });
  await expect(page.getByRole('dialog')).toContainText('Tickets1');
  expect(await tickets(host)).toBe(2);
  await button(page, 'Replace all data').click();
  await expect(page.getByRole('dialog', { name: 'Backup restored' })).toBeVisible();
  await expect(page.getByRole('dialog')).not.toContainText('Stolen');
  await expectAccessible(page);
  await button(page, 'Done').click();
  expect(await tickets(host)).toBe(1);
  await expect(rows(page)).toHaveText([/Before a restore/, /From a file/]);
});

test('names the devices that a restore lets in again', async ({ page, host }) => {
  const { backup } = (await host.request('POST /backups')).body;
  await host.request('POST /devices', { name: markup, role: 'waiter' });
  await host.request(`POST /backups/${backup.name}/restore`);
  await page.reload();
  await button(rows(page).filter({ hasText: 'Before a restore' }), 'Restore').click();
  await button(page, 'Replace all data').click();
  await expect(page.getByText('These devices have access again')).toBeVisible();
  await expectMarkupAsText(page);
});

test('says why a file or a damaged backup cannot be restored', async ({ page, host }) => {
  const file = { name: 'menu.csv', mimeType: 'text/csv', buffer: Buffer.from('Name\nSoup\n') };
  await page.locator('input[type=file]').setInputFiles(file);
  await expect(page.getByText('not a Ticketrail backup')).toBeVisible();

  const { name } = (await host.request('POST /backups')).body.backup;
  truncateSync(join(host.folder, 'backups', `${name}.backup`), 40);
  await button(rows(page), 'Restore').click();
  await expect(page.getByRole('dialog')).toContainText('cut short');
  await expect(button(page, 'Replace all data')).toBeDisabled();
});
