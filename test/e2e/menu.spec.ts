import { readFileSync } from 'node:fs';
import { xlsx } from '../restaurant/menu/import/workbooks.ts';
import { expect, expectAccessible, expectMarkupAsText, markup, open, test } from './support/fixtures.ts';

const [active, inactive] = [{ id: 1 }, { id: 2 }];

const rowOf = (scope, name) => scope.getByRole('row').filter({ hasText: name });
// An import's preview has rows too.
const productRow = (page, name) => rowOf(page.getByRole('table', { name: 'Products', exact: true }), name);
const button = (within, name) => within.getByRole('button', { name, exact: true });
const field = (within, label) => within.getByLabel(label, { exact: true });
const productsOf = async (host) => (await host.request('GET /products')).body.products;

const choose = (page, content) =>
  page
    .getByLabel(/Choose/)
    .setInputFiles({ name: 'menu.csv', mimeType: 'text/csv', buffer: Buffer.from(content) });

test('a product is added, changed, sold out and deleted', async ({ page, host }) => {
  await open(page, '/console#/menu');
  await expect(page.getByText('The menu is empty')).toBeVisible();
  const dialog = page.getByRole('dialog');

  await button(page, 'Add product').click();
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toHaveText(/Name must not be empty/);
  await expectAccessible(page);
  await field(dialog, 'Name').fill(markup);
  await dialog.getByLabel('Station').fill('Grill');
  await button(dialog, 'Add').click();
  await expect(dialog).toBeHidden();
  await expectMarkupAsText(page);

  await button(page, `Edit ${markup}`).click();
  await field(dialog, 'Name').fill('Burger');
  await dialog.getByLabel('Category').fill('Mains');
  await dialog.getByLabel('Station').clear();
  await button(dialog, 'Save').click();
  await page.getByRole('switch', { name: 'Burger is sold out' }).click();
  await expect(productRow(page, 'Burger')).toHaveText(/Burger Sold outMainsNone/);
  expect(await productsOf(host)).toMatchObject([{ name: 'Burger', category: 'Mains', status: inactive }]);
  await expectAccessible(page);

  await button(page, 'Delete Burger').click();
  await button(dialog, 'Delete product').click();
  await expect(page.getByText('The menu is empty')).toBeVisible();
});

test('a product gets options, allergens, a kitchen name and aliases, and is found by them', async ({
  page,
  host,
}) => {
  const sides = { name: 'Side', min: 0, options: [{ name: 'Fries' }] };
  await host.request('POST /products', { name: 'Smørrebrød', status: active, optionGroups: [sides] });
  await open(page, '/console#/menu');
  await button(page, 'Add product').click();
  const dialog = page.getByRole('dialog');
  await field(dialog, 'Name').fill('Bœuf bourguignon');
  await field(dialog, 'Kitchen name').fill('Stew');
  for (const allergen of ['Celery', 'Milk', 'celery', markup]) {
    await field(dialog, 'Allergens').fill(allergen);
    await page.keyboard.press('Enter');
  }
  await button(dialog, 'Remove Milk').click();

  await button(dialog, 'Add option group').click();
  await field(dialog, 'Option 1').fill('Large');
  await page.keyboard.press('Enter');
  await page.keyboard.type('Small');
  await button(dialog, 'Move Small up').click();
  await button(dialog, 'Large is sold out').click();
  await button(dialog, 'Add').click();
  await expect(dialog.getByRole('alert')).toHaveText('Give each option group a name.');
  await field(dialog, 'Group').fill('Size');
  await dialog.getByLabel('Copy a group').selectOption('Side: Fries');
  await expectAccessible(page);
  await field(dialog, 'Aliases').fill('BEEF BOURG');
  await button(dialog, 'Add').click();
  await expect(dialog).toBeHidden();
  await expectMarkupAsText(page);
  expect((await productsOf(host))[1]).toMatchObject({
    kitchenName: 'Stew',
    allergens: ['Celery', markup],
    aliases: ['BEEF BOURG'],
    optionGroups: [
      {
        name: 'Size',
        min: 1,
        max: 1,
        options: [
          { name: 'Small', isSoldOut: false },
          { name: 'Large', isSoldOut: true },
        ],
      },
      sides,
    ],
  });

  for (const [search, found] of [
    ['boeuf', /Bœuf/],
    ['smorrebrod', /Smørrebrød/],
    ['bourg  beef', /Bœuf/],
  ]) {
    await page.getByRole('searchbox').fill(search);
    await expect(page.locator('tbody tr')).toHaveText([found]);
  }
  await button(page, 'Edit Bœuf bourguignon').click();
  for (const name of ['Size', 'Side', 'BEEF BOURG']) await button(dialog, `Remove ${name}`).click();
  await button(dialog, 'Save').click();
  await expect(dialog).toBeHidden();
  const { optionGroups, aliases, kitchenName } = (await productsOf(host))[1];
  expect([optionGroups, aliases, kitchenName]).toEqual([undefined, undefined, 'Stew']);
});

test('many products are selected, changed and deleted, but none that a search hides', async ({
  page,
  host,
}) => {
  await host.request(
    'POST /products/import',
    'Name,Category\nAle,Bar\nGin,Bar\nPie,Hot\nSoup,Hot\nStew,Hot\n',
  );
  await open(page, '/console#/menu');
  const dialog = page.getByRole('dialog');
  await page.getByLabel('Select Gin').check();
  await page.getByLabel('Select Soup').click({ modifiers: ['Shift'] });
  await expectAccessible(page);
  await button(page, 'Change').click();
  await field(dialog, 'Station').fill('Pass');
  await field(dialog, 'Status').selectOption('Sold out');
  await button(dialog, 'Save').click();
  await expect(page.getByText('3 products changed')).toBeVisible();
  expect(
    (await productsOf(host)).map(({ category, station, status }) => `${category} ${station} ${status.name}`),
  ).toEqual([
    'Bar undefined Active',
    'Bar Pass Inactive',
    'Hot Pass Inactive',
    'Hot Pass Inactive',
    'Hot undefined Active',
  ]);

  await page.getByLabel('Select all 5').check();
  await page.getByRole('searchbox').fill('hot');
  await button(page, 'Delete').click();
  await button(dialog, 'Delete 3 products').click();
  await expect(dialog).toBeHidden();
  expect((await productsOf(host)).map(({ name }) => name)).toEqual(['Ale', 'Gin']);
});

test('the preview asks, shows each choice at once, and stations follow the import', async ({
  page,
  host,
}) => {
  await open(page, '/console#/menu');
  await button(page, 'Import').click();
  const dialog = page.getByRole('dialog');
  const changes = dialog.locator('tbody tr');

  await field(dialog, 'Or paste it').fill('Item\tPrice\nFrom the sea\t\nCod\t12\nFrom the land\t\nLamb\t15');
  await expect(dialog.getByRole('alert')).toContainText("nothing but 'From the sea'");
  await expect(button(dialog, 'Import')).toBeDisabled();
  await field(dialog, 'Rows with only a name').selectOption('The category of the dishes below');
  await expect(changes).toHaveText([/Cod\s*From the sea/, /Lamb\s*From the land/]);

  await choose(page, Buffer.from('Name\nTea\n\xc1\xee\xf0\xf9\n', 'latin1'));
  await field(dialog, 'Encoding').selectOption('Cyrillic: Борщ');
  await expect(changes).toHaveText([/Tea/, /Борщ/]);

  const lunch = [
    ['Name', 'Price'],
    ['Toast', 4],
  ];
  const dinner = [
    ['Name', 'Sahani', 'Aina', 'Price'],
    ['D1', 'Ugali', 'Moto', 9],
    ['D2', 'Chai', 'Baridi', 2],
  ];
  await choose(page, xlsx({ Lunch: lunch, Dinner: dinner }));
  await expect(dialog.getByRole('alert')).toContainText('several sheets');
  await expectAccessible(page);
  await field(dialog, 'Sheet').selectOption('Dinner');
  await expect(changes).toHaveText([/D1/, /D2/]);
  await field(dialog, 'Sahani').selectOption('Name');
  await field(dialog, 'Aina').selectOption('Category');
  await expect(changes).toHaveText([/Ugali\s*Moto/, /Chai\s*Baridi/]);
  await expect(field(dialog, 'Name')).toHaveValue('Ignore');
  await button(dialog, 'Import 2 products').click();

  await field(dialog, 'Moto (1)').fill('Stove');
  await field(dialog, 'Baridi (1)').fill('Bar');
  await expectAccessible(page);
  await button(dialog, 'Save').click();
  await expect(dialog).toBeHidden();
  expect(await productsOf(host)).toMatchObject([
    { name: 'Ugali', station: 'Stove' },
    { name: 'Chai', station: 'Bar' },
  ]);
});

test('an edit does not undo what someone else did meanwhile', async ({ page, host }) => {
  await host.request('POST /products', { name: 'Soup', status: active });
  await open(page, '/console#/menu?id=1');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Category').fill('Starters');
  await host.request('PUT /products/1', { name: 'Soup', status: inactive });
  await expect(dialog.getByRole('switch')).toBeChecked();
  await button(dialog, 'Save').click();
  await expect(dialog).toBeHidden();
  expect(await productsOf(host)).toMatchObject([{ category: 'Starters', status: inactive }]);

  await button(page, 'Edit Soup').click();
  await host.request('DELETE /products/1');
  await expect(page.getByText('Product 1 is not on the menu')).toBeVisible();
});

test('a long menu is paged, searched and narrowed to what is sold out', async ({ page, host }) => {
  const dishes = Array.from({ length: 120 }, (_, index) => `Dish ${index + 1},Active\n`).join('');
  await host.request('POST /products/import', `Name,Status\n${dishes}Crème brûlée,Inactive\n`);
  await open(page, '/console#/menu');
  const rows = page.locator('tbody tr');
  await expect(rows).toHaveCount(100);
  await button(page, 'Next page').click();
  await expect(rows.last()).toContainText('Dish 120');
  await page.getByRole('searchbox').fill('CREME');
  await expect(rows).toHaveText([/Crème brûlée/]);
  await page.getByRole('searchbox').clear();
  await button(page, 'Sold out (1)').click();
  await expect(rows).toHaveText([/Crème brûlée/]);
});

test('a file is refused, corrected, previewed, imported and exported', async ({ page, host }) => {
  await host.request('POST /products', { name: 'Soup', status: active, station: 'Stove' });
  await open(page, '/console#/menu');
  await button(page, 'Import').click();
  const dialog = page.getByRole('dialog');

  await choose(page, 'Name;Status\nTea;Maybe\n;Active\n');
  await expect(dialog.getByRole('listitem')).toHaveText([
    /^Row 2: The Status 'Maybe'/,
    /^Row 3: The Name is empty/,
  ]);
  await expect(button(dialog, 'Import')).toBeDisabled();
  await expectAccessible(page);

  await choose(page, Buffer.from(`Name;Station;Price\nsoup;Grill;4\nCafé;;2\n${markup};;1\n`, 'latin1'));
  await expect(dialog.getByText('2 new, 1 changed, 0 unchanged')).toBeVisible();
  await expect(rowOf(dialog, 'Soup').getByRole('deletion')).toHaveText('Stove');
  await expect(field(dialog, 'Encoding')).toHaveValue('windows-1252');
  await expect(field(dialog, 'Price')).toHaveValue('Ignore');
  await expectMarkupAsText(page);
  await expectAccessible(page);
  expect(await productsOf(host)).toHaveLength(1);

  await host.request('POST /products', { name: 'Café', status: active });
  await button(dialog, 'Import 2 products').click();
  await expect(page.getByText('1 product added, 1 changed')).toBeVisible();
  await expect(productRow(page, 'Soup')).toContainText('Grill');

  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export').click()]);
  const file = readFileSync(await download.path());
  expect([download.suggestedFilename(), String(file)]).toEqual([
    'menu.csv',
    `\ufeffName,Category,Station,Status\r\nSoup,,Grill,Active\r\nCafé,,,Active\r\n${markup},,,Active\r\n`,
  ]);
  await button(page, 'Import').click();
  await choose(page, file);
  await expect(dialog).toContainText('The menu already matches this file.');
});

test('repeated names are imported only when that is asked for', async ({ page, host }) => {
  await open(page, '/console#/menu');
  await button(page, 'Import').click();
  await choose(page, 'Name,Category\nBurger,Mains\nBurger,Mains\n');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('is in row 2 too');
  await page.getByLabel('Allow repeats').check();
  await button(page, 'Import 2 products').click();
  await button(page, 'Not now').click();
  await expect(productRow(page, 'Burger')).toHaveCount(2);
  expect(await productsOf(host)).toHaveLength(2);
});

test('on a phone, a long name leaves the sold-out switch in sight', async ({ page, host }) => {
  await host.request('POST /products', { name: 'Schnitzel'.repeat(5), status: active });
  await page.setViewportSize({ width: 390, height: 844 });
  await open(page, '/console#/menu');
  await expect(page.getByRole('switch')).toBeInViewport({ ratio: 1 });
});
