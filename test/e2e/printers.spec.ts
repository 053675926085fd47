import { startPrinter } from '../restaurant/printing/outgoing/printer-mock.ts';
import { stockMenu, ticketOf } from '../support/dishes.ts';
import { button } from './support/console.ts';
import { expect, expectAccessible, expectMarkupAsText, markup, open, test } from './support/fixtures.ts';

test('an owner adds a printer, tests it, sees it run out of paper and removes it', async ({ page, host }) => {
  const printer = await startPrinter();
  await stockMenu(host);
  await open(page, '/console#/printers');
  await button(page, 'Add a printer').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill(markup);
  await dialog.getByLabel('Address').fill(`localhost:${host.port}`);
  await dialog.getByLabel('Station').selectOption('Grill');
  await dialog.getByLabel('Kind').selectOption('Impact');
  await button(dialog, 'Add').click();
  await expect(dialog.getByRole('alert')).toContainText("Ticketrail's own ports");
  await expectAccessible(page);
  await dialog.getByLabel('Address').fill(printer.address);
  await button(dialog, 'Add').click();

  const row = page.getByRole('row').filter({ hasText: printer.address });
  await button(row, 'Test page').click();
  await expect(row).toContainText('Ready');
  await expect.poll(() => printer.texts()).toEqual([expect.stringContaining('TEST PAGE')]);
  await expectMarkupAsText(page);

  printer.status = 'noPaper';
  await host.request('POST /tickets', ticketOf('Steak'));
  await expect(row).toContainText('Out of paper');
  await expect(row.getByRole('cell').nth(3)).toHaveText('1');
  await expectAccessible(page);

  await row.getByRole('button', { name: 'Edit' }).click();
  await expect(dialog.getByLabel('Kind')).toHaveValue('Impact');
  await dialog.getByLabel('When it prints').selectOption('Fallback');
  await button(dialog, 'Save').click();
  await expect(row).toContainText('Fallback');

  await row.getByRole('button', { name: 'Remove' }).click();
  await expect(dialog).toContainText('This discards 1 waiting chit');
  await button(dialog, 'Remove printer').click();
  await expect(page.getByText('No printers yet')).toBeVisible();
  await printer.switchOff();
});
