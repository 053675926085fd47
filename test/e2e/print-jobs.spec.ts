import iconv from 'iconv-lite';
import { addProduct, chit, print } from '../restaurant/printing/incoming/till.ts';
import { freePort } from '../support/scratch.ts';
import { expect, expectAccessible, expectMarkupAsText, markup, open, test } from './support/fixtures.ts';

const button = (within, name) => within.getByRole('button', { name, exact: true });

test('an owner adds a port, allows the till, corrects the encoding and teaches an alias', async ({
  page,
  host,
}) => {
  await addProduct(host, 'Borsch', 'Soups');
  const port = await freePort();
  await open(page, '/console#/print-jobs');
  await button(page, 'Add a print port').click();
  await page.getByLabel('Port', { exact: true }).fill(String(host.port));
  await button(page, 'Add').click();
  await expect(page.getByRole('dialog')).toContainText('is in use');
  await page.getByLabel('Port', { exact: true }).fill(String(port));
  await button(page, 'Add').click();
  await expect(page.getByRole('main')).toContainText(`IP address127.0.0.1Port${port}`);

  await open(page, '/console#/menu');
  await print(port, iconv.encode('Стол 3\n1 БОРЩ УКР\n', 'cp866'), '127.0.0.2');
  await expect(page.getByText('1 print job is on hold.')).toBeVisible();
  await page.getByRole('link', { name: 'Review' }).click();
  await expectAccessible(page);
  await button(page, 'Allow').click();

  await page.getByRole('link', { name: 'Try another encoding' }).click();
  const reading = page.getByRole('region', { name: 'What is read' });
  await page.getByLabel('Encoding').selectOption('cp866');
  await expect(page.getByRole('region', { name: 'The paper' })).toContainText('Стол 3');
  await button(reading, 'Match БОРЩ УКР to the menu').click();
  await page.getByLabel('Product').selectOption({ label: 'Borsch (Soups)' });
  await button(page, 'Save as an alias').click();
  await expect(reading).toContainText('Borsch · Soups');
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await print(port, chit('Table 4', `1 ${markup}`));
  await page.getByRole('link', { name: markup }).click();
  await expectMarkupAsText(page);

  await print(port, chit('1 Tea'), '127.0.0.3');
  await open(page, '/kitchen');
  await expect(page.getByText('1 order from a new till is on hold.')).toBeVisible();
  const card = page.getByRole('article').filter({ hasText: markup });
  await card.getByText('As printed').click();
  await expect(page.locator('.paper').filter({ hasText: `1 ${markup}` })).toBeVisible();
});
