import { answering, startReceiver } from '../plugins/webhooks/receiver.ts';
import { ticketOf } from '../support/dishes.ts';
import { button } from './support/console.ts';
import { expect, expectAccessible, expectMarkupAsText, markup, open, test } from './support/fixtures.ts';

test('an admin adds a webhook, sees why a test failed, resends it and reads a delivery', async ({
  page,
  host,
}) => {
  const receiver = await startReceiver(answering(500, markup));
  await open(page, '/console#/webhooks');
  await button(page, 'Add a webhook').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('ticket').check();
  await button(dialog, 'Add').click();
  await expect(dialog.getByRole('alert')).toContainText('must be an http or https URL');
  await expectAccessible(page);
  await dialog.getByLabel('URL').fill(receiver.url);
  await button(dialog, 'Add').click();
  const secret = await dialog.getByText(/^whsec_/).textContent();
  await button(dialog, 'Done').click();

  await button(page, 'Send a test').click();
  const tested = page.getByRole('row').filter({ hasText: 'test' });
  await expect(tested).toContainText('Failed');
  await expectMarkupAsText(page);
  await expectAccessible(page);
  receiver.answer = answering(200);
  await button(tested, 'Resend').click();
  await expect(tested).toContainText('Delivered');

  await host.request('POST /tickets', ticketOf('Soup'));
  await button(page.getByRole('row').filter({ hasText: 'ticket 1' }), 'Details').click();
  await expect(dialog).toContainText('Delivered');
  await expect(dialog).toContainText('"Soup"');
  expect(receiver.deliveries.map(({ verify }) => verify(secret).type)).toEqual(['test', 'test', 'ticket']);
  await page.keyboard.press('Escape');

  await button(page, 'Remove').click();
  await button(dialog, 'Remove webhook').click();
  await expect(page.getByText('No webhooks yet')).toBeVisible();
  receiver.close();
});
