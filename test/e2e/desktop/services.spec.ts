import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './fixtures.ts';

const example = readFileSync(join(import.meta.dirname, '../../../docs/examples/reservations.ts'), 'utf8');

test('a service chosen in the file dialog is corrected, tried, run at the next start and removed', async ({
  desktop,
}) => {
  const file = join(desktop.home, 'reservations.ts');
  writeFileSync(file, example.replace('seats = 40', 'seats = ;'));
  const first = await desktop.launch();
  let page = await first.console();
  const open = (name) => page.getByRole('link', { name, exact: true }).click();
  const openServices = () =>
    open('Settings').then(() => page.getByRole('tab', { name: 'Integration' }).click());

  await openServices();
  await first.app.evaluate((_electron, file) => (spy.chosenFile = file), file);
  await page.getByRole('button', { name: 'Add a service…' }).click();
  await expect(page.getByText('Not running')).toBeVisible();
  await open('Overview');
  await expect(page.getByText('The service reservations.ts did not load. reservations.ts:4: ')).toBeVisible();
  await openServices();

  writeFileSync(file, example);
  await page.getByRole('button', { name: 'Reload reservations.ts' }).click();
  await expect(page.getByText('4 operations')).toBeVisible();
  await expect(page.getByText('reservations.ts:4')).toBeHidden();
  await open('Routes');
  await page.getByText('CreateReservation', { exact: true }).first().click();
  await page.getByRole('button', { name: 'Send' }).click();
  await expect(page.getByText('bookedAt').first()).toBeVisible();
  first.child.kill();
  await first.exited;

  page = await (await desktop.launch()).console();
  expect((await desktop.request('GET /reservations')).body).toMatchObject([{ name: 'Ada', guests: 2 }]);
  await openServices();
  await page.getByRole('button', { name: 'Remove reservations.ts' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();
  await expect(page.getByText('No services added')).toBeVisible();
  expect((await desktop.request('GET /reservations')).status).toBe(404);
});
