import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseCsv } from '../../../../server/formats/csv-parser.ts';
import { tidy } from '../../../../server/restaurant/menu/import/cells.ts';
import { writeMenu } from '../../../../server/restaurant/menu/import/export.ts';
import { planImport } from '../../../../server/restaurant/menu/import/plan.ts';
import { readMenu } from '../../../../server/restaurant/menu/import/read.ts';
import { detailsOf } from '../../../../server/restaurant/menu/rules.ts';
import { Transaction } from '../../../../server/store/transaction.ts';
import { active, inactive } from '../../../support/restaurant.ts';
import { openMenu } from './open-menu.ts';

const starting = 'Name,Category,Station,Status\nSoup,Starters,Stove,Inactive\nTea,Drinks,Bar,Active\n';

test('a preview tells what an import then does, and changes nothing', async () => {
  const app = await openMenu();
  await app.send(starting);
  const before = await app.menu();
  const file = 'Name,Station,Price,\n  SOUP ,Grill,4,\ntea,BAR,2,\nStew,grill,9,spicy\n';
  const preview = (await app.send(file, '?preview=true')).body;
  expect(preview).toMatchObject({
    isPreview: true,
    created: 1,
    updated: 1,
    unchanged: 1,
    ignoredColumns: ['Price', 'Column 4'],
    rows: [
      { row: 2, outcome: 'Updated', product: { id: 1, station: 'Grill' }, before: { station: 'Stove' } },
      { row: 3, outcome: 'Unchanged', product: { id: 2, name: 'Tea', station: 'Bar' } },
      { row: 4, outcome: 'Created', product: { name: 'Stew', station: 'Grill' } },
    ],
  });
  expect(await app.menu()).toEqual(before);

  preview.rows[2].product.id = 3;
  expect((await app.send(file)).body).toEqual({ ...preview, isPreview: false });
  expect(await app.menu()).toEqual([
    ['Soup', 'Starters', 'Grill', 'Inactive'],
    ['Tea', 'Drinks', 'Bar', 'Active'],
    ['Stew', undefined, 'Grill', 'Active'],
  ]);
  expect((await app.request('GET /products')).body.products.map(({ version }) => version)).toEqual([2, 1, 1]);
});

test('an empty cell clears a category or station and keeps a status, and other products stay', async () => {
  const app = await openMenu();
  await app.send(starting);
  await app.send('Name,Category,Station,Status\nSoup,,,\n');
  expect(await app.menu()).toEqual([
    ['Soup', undefined, undefined, 'Inactive'],
    ['Tea', 'Drinks', 'Bar', 'Active'],
  ]);
});

test('one bad row keeps the good ones out, and every fault is listed', async () => {
  const app = await openMenu(['Soup']);
  const { status, body } = await app.send('Name,Status\nSoup,Inactive\nTea,\ntea,\n,Gone\n');
  expect([status, body.responseStatus.message]).toEqual([400, expect.stringMatching(/3 faults in all/)]);
  expect(
    body.responseStatus.errors.map(({ meta, fieldName, errorCode }) => [meta.Row, fieldName, errorCode]),
  ).toEqual([
    ['4', 'Name', 'RepeatedName'],
    ['5', 'Name', 'NotEmpty'],
    ['5', 'Status', 'UnknownStatus'],
  ]);
  expect(await app.menu()).toEqual([['Soup', undefined, undefined, 'Active']]);
});

test('a deleted product is neither matched nor exported', async () => {
  const app = await openMenu(['Soup']);
  await app.request('DELETE /products/1');
  expect((await app.send(await app.exported())).body.rows).toEqual([]);
  expect((await app.send('Name\nSoup\n')).body.rows).toMatchObject([
    { outcome: 'Created', product: { id: 2 } },
  ]);
});

test('the same file sent five times at once makes each product once', async () => {
  const app = await openMenu();
  await Promise.all([1, 2, 3, 4, 5].map(() => app.send(starting)));
  expect(await app.menu()).toHaveLength(2);
});

test('only an admin may import', async () => {
  const app = await openMenu();
  const { key } = (await app.request('POST /devices', { name: 'Pad', role: 'waiter' })).body;
  expect((await app.send(starting, '', { Authorization: `Bearer ${key}` })).status).toBe(403);
});

test('an export holds no formula, and imports back to the same menu, here and elsewhere', async () => {
  const names = [
    '=1+1',
    '+1',
    '-5 spice',
    '@home',
    "'=quoted",
    "'Nduja",
    'a;=b',
    'two\n=lines',
    '"Big", 12"',
    '寿司',
  ];
  const [here, elsewhere] = [await openMenu(), await openMenu()];
  for (const [index, name] of names.entries())
    await here.request('POST /products', { name, category: name, status: index % 2 ? active : inactive });

  const { headers, text } = await here.request('GET /products/export', undefined, {
    Accept: 'application/json',
  });
  expect([headers.get('content-type'), headers.get('content-disposition')]).toEqual([
    'text/csv; charset=utf-8',
    'attachment; filename="menu.csv"',
  ]);
  expect(text).toMatch(/^Name,Category,Station,Status\r\n'=1\+1,'=1\+1,,Inactive\r\n/);
  const cells = [...parseCsv(text, ',')]
    .flatMap((row) => row.cells)
    .flatMap((cell = '') => cell.split(/[;\n]/));
  expect(cells.filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);

  const file = await here.exported();
  expect(Array.from(file.slice(0, 3))).toEqual([0xef, 0xbb, 0xbf]);
  expect((await here.send(file)).body).toMatchObject({ created: 0, updated: 0, unchanged: names.length });
  await elsewhere.send(file);
  expect(await elsewhere.menu()).toEqual(await here.menu());
});

test('products that share a name and category are matched in order, and made only when repeats are allowed', async () => {
  const [here, elsewhere] = [await openMenu(['Burger', 'Burger']), await openMenu()];
  await here.send('Name,Station\nBurger,Grill\n');
  expect((await here.menu()).map(([, , station]) => station)).toEqual([undefined, 'Grill']);

  const file = await here.exported();
  expect((await here.send(file)).body.unchanged).toBe(2);
  expect((await elsewhere.send(file)).status).toBe(400);
  await elsewhere.send(file, '?allowRepeats=true');
  expect(await elsewhere.menu()).toEqual(await here.menu());
});

test('namesakes keep their stations in any row order, and a row without a category must say which it means', async () => {
  const app = await openMenu();
  await app.send('Name,Category,Station\nAvocado,Nigiri,Counter\nAvocado,Maki,Mat\n');
  const { body } = await app.send('Name,Category,Status\nAvocado,Maki,86\nAvocado,Nigiri,\n');
  expect(body.rows.map(({ outcome }) => outcome)).toEqual(['Updated', 'Unchanged']);
  expect((await app.send('Name,Status\nAvocado,86\n')).body.responseStatus.errorCode).toBe('AmbiguousName');
  expect(await app.menu()).toEqual([
    ['Avocado', 'Nigiri', 'Counter', 'Active'],
    ['Avocado', 'Maki', 'Mat', 'Inactive'],
  ]);
});

test("a till's next export keeps what was added here", async () => {
  const app = await openMenu();
  const header = 'Token,Item Name,Variation Name,Category\n';
  await app.send(`${header}a,Tea,Cup,Hot\nb,Tea,Pot,Hot\n`);
  const [tea] = (await app.request('GET /products')).body.products;
  const milk = { name: 'Milk', min: 0, options: [{ name: 'Oat', isSoldOut: false }] };
  await app.request('PUT /products/1', { ...tea, station: 'Bar', optionGroups: [...tea.optionGroups, milk] });
  await app.request('POST /products/1/sold-out', { isSoldOut: true, option: 'Pot' });
  await app.send(`${header}b,Tea,Pot,Hot\nc,Tea,Mug,Hot\n`);
  const options = [
    { name: 'Pot', isSoldOut: true },
    { name: 'Mug', isSoldOut: false },
  ];
  expect((await app.request('GET /products/1')).body).toMatchObject({
    station: 'Bar',
    optionGroups: [{ name: 'Size', min: 1, max: 1, options }, milk],
  });
});

test('a long import tells how far it is', async () => {
  const app = await openMenu();
  const progress = async () => (await app.request('GET /products/import/progress')).body;
  const seen = [];
  const next = Reflect.get(Transaction.prototype, 'of');
  let products = 0;
  // Holds the import at a known product, so that the test does not race it.
  const of = vi.spyOn(Transaction.prototype, 'of').mockImplementation(function (collection) {
    const writer = next.call(this, collection);
    const put = writer.put.bind(writer);
    writer.put = async (record) => {
      if (++products === 600) seen.push(await progress());
      return put(record);
    };
    return writer;
  });
  onTestFinished(() => of.mockRestore());
  await app.send(`Name\n${Array.from({ length: 700 }, (_, at) => `Dish ${at}`).join('\n')}`);
  expect([...seen, await progress()]).toEqual([
    { saved: 500, total: 700 },
    { saved: 0, total: 0 },
  ]);
});

test('any menu is read back from its export', async () => {
  const marks = '\'"=+-@＝,;:|\\[(1)#\t\r\n \0`aAé'.split('');
  const unit = fc.constantFrom(
    ...marks,
    'e\u0301',
    '🍕',
    '\ud83c',
    'Name',
    'None',
    'Total',
    'Starters',
    ' [sold out]',
  );
  const text = fc.string({ unit, maxLength: 6 });
  const label = text.filter(tidy).map(tidy);
  const some = (each) => fc.option(fc.array(each, { minLength: 1, maxLength: 2 }), { nil: undefined });
  const options = fc.array(fc.record({ Name: label, IsSoldOut: fc.boolean() }), {
    minLength: 1,
    maxLength: 2,
  });
  const product = fc.record({
    Name: text.filter(tidy),
    Category: text,
    Station: text,
    IsActive: fc.boolean(),
    KitchenName: fc.option(label, { nil: undefined }),
    Aliases: some(label),
    Allergens: some(label).map((names) => names && [...new Set(names)]),
    OptionGroups: some(
      fc.record({ Name: label, Min: fc.nat(1), Max: fc.constantFrom(undefined, 2), Options: options }),
    ),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(product, { maxLength: 5 }), async (menu) => {
      const file = { bytes: Buffer.from(writeMenu(menu)) };
      const { products, faults } = await readMenu(file, {}, menu, { Columns: [], Questions: [] });
      expect(faults).toEqual([]);
      expect(products.map(({ Name, Category }) => [Name, Category])).toEqual(
        menu.map(({ Name, Category }) => [tidy(Name), tidy(Category)]),
      );
      expect(planImport(menu, products).filter(({ outcome }) => outcome !== 'Unchanged')).toEqual([]);
      expect(planImport([], products).map(({ after }) => detailsOf(after))).toEqual(menu.map(detailsOf));
    }),
    { numRuns: 500, seed: 1 },
  );
});
