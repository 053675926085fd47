import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { button, copied, details } from './support/console.ts';
import { expect, expectAccessible, open, test } from './support/fixtures.ts';

const run = promisify(execFile);
const reply = (page) => page.getByRole('region', { name: 'Response', exact: true });
const box = (within, name) => within.getByRole('textbox', { name, exact: true });

test('lists every operation with its routes, rules and live figures', async ({ page, host }) => {
  const { operations } = (await host.request('GET /metadata/operations')).body;
  await open(page, '/console#/routes');
  const table = page.getByRole('table', { name: 'Operations' });
  await expect(table.getByRole('link')).toHaveCount(operations.length);

  await page.getByRole('searchbox').fill('post /products createproduct');
  for (const name of ['Soup', 'Stew', 'Pie', ''])
    await host.request('POST /products', { name, status: { id: 1 } });
  await expect(table.getByRole('rowheader')).toHaveText(['ProductService']);
  await expect(table.getByRole('cell')).toHaveText([
    'CreateProduct',
    'POST/products',
    'admin',
    '4',
    '25%',
    /s$/,
    /s$/,
  ]);

  await table.getByRole('link').click();
  await expect(details(page)).toContainText('JSON, XML, JSV, CSV, ProtoBuf');
  await page.getByRole('tab', { name: 'Fields' }).click();
  await expect(page.getByRole('region', { name: 'Request', exact: true })).toContainText(
    'Must not be empty.',
  );
  await page.getByRole('link', { name: '4 calls' }).click();
  await expect(page.getByText('4 requests')).toBeVisible();
});

test('tries a nested list from the form, and shows errors at their fields', async ({ page, host }) => {
  await open(page, '/console#/routes?op=QueueTicketRequest');
  await button(page, 'Add to Orders').click();
  await button(page, 'Add to Orders').click();
  await button(page, 'Remove Ticket.Orders[0]').click();
  const line = page.getByRole('group', { name: 'Ticket.Orders[1]' });
  await box(line, 'Name').fill('Tiramisù');

  await box(line, 'Quantity').fill('many');
  await expect(line.getByRole('alert')).toContainText('must be a whole number');
  await expect(button(page, 'Send')).toBeDisabled();
  await box(line, 'Quantity').fill('0');
  await button(page, 'Send').click();
  await expect(line.getByRole('alert')).toContainText('greater than 0');
  await expectAccessible(page);

  await box(line, 'Quantity').fill('3');
  await page.keyboard.press('Enter');
  await expect(reply(page)).toContainText('204');
  const { tickets } = (await host.request('GET /tickets')).body;
  expect(tickets).toMatchObject([{ lines: [{ name: 'Margherita' }, { name: 'Tiramisù', quantity: 3 }] }]);
});

test('sends the form in a binary format, and a raw body in each text format', async ({ page }) => {
  await open(page, '/console#/routes?op=CreateProduct');
  await box(page, 'Name').first().fill('Sample');
  for (const label of ['ProtoBuf', 'MsgPack', 'JSON', 'XML', 'JSV', 'CSV', 'SOAP 1.1', 'SOAP 1.2']) {
    await page.getByLabel('Format').selectOption({ label });
    if (/ProtoBuf|MsgPack/.test(label))
      await box(page, 'Name')
        .first()
        .fill(label === 'MsgPack' ? 'Sample MsgPack' : 'Sample ProtoBuf');
    else {
      await button(page, 'Raw body').click();
      await box(page, 'Body').fill((await box(page, 'Body').inputValue()).replace('MsgPack', label));
    }
    await button(page, 'Send').click();
    await expect(reply(page).locator('pre')).toContainText(`Sample ${label}`);
    await expect(reply(page).getByRole('status')).toContainText(label.startsWith('SOAP') ? '200' : '201');
  }
});

test('follows the links of a response', async ({ page, host }) => {
  for (const name of ['Soup', 'Stew']) await host.request('POST /products', { name, status: { id: 1 } });
  await open(page, '/console#/routes?op=GetProducts');
  for (const input of await page.getByRole('form').getByRole('textbox').all()) await input.fill('');
  await box(page, 'Page').fill('1');
  await box(page, 'Size').fill('1');
  await page.getByLabel('Format').selectOption({ label: 'XML' });
  await button(page, 'Send').click();
  await expect(reply(page)).toContainText('>Soup<');
  await reply(page).getByRole('button', { name: /next/ }).click();
  await expect(reply(page)).toContainText('"Stew"');
  await reply(page).getByRole('button', { name: 'self /products/2' }).click();
  await expect(reply(page).getByRole('status')).toContainText('GET /products/2');
});

test('its snippets make the request of the form', async ({ page, host }) => {
  test.skip(process.platform === 'win32', 'needs a POSIX shell');
  const notes = `it's "hot" \\ $(echo no)`;
  await open(page, '/console#/routes?op=CreateTicket');
  await box(page.getByRole('group', { name: 'Orders[0]', exact: true }), 'Notes').fill(notes);
  await page.getByRole('tab', { name: 'Snippets' }).click();
  const snippet = (name) => copied(page, button(page.getByRole('region', { name, exact: true }), 'Copy'));

  await run('sh', ['-c', await snippet('curl')], { env: { PATH: process.env.PATH } });

  const folder = join(host.folder, 'snippet');
  mkdirSync(folder);
  writeFileSync(join(folder, 'dtos.ts'), (await host.request('GET /types/typescript')).text);
  writeFileSync(join(folder, 'main.ts'), await snippet('TypeScript'));
  const outfile = join(folder, 'main.mjs');
  await build({
    entryPoints: [join(folder, 'main.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    nodePaths: ['node_modules'],
    logLevel: 'error',
  });
  await run(process.execPath, [outfile]);

  const { tickets } = (await host.request('GET /tickets')).body;
  expect(tickets.map(({ lines }) => lines[0].notes)).toEqual([notes, notes]);
});

test('shows every path whole, also beside an open operation', async ({ page }) => {
  await open(page, '/console#/routes?op=TickLine');
  const cells = page.getByRole('table', { name: 'Operations' }).locator('td:has(code), code');
  await expect(cells.getByText('/tickets/{Id}/lines/{LineId}/tick').first()).toBeVisible();
  const clipped = (all) =>
    all.filter((cell) => cell.scrollWidth > cell.clientWidth).map((cell) => cell.textContent);
  expect(await cells.evaluateAll(clipped)).toEqual([]);
});
