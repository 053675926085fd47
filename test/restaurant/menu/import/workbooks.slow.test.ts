import { expect, test } from 'vitest';
import { openMenu } from './open-menu.ts';
import { ods, xlsx, zip } from './workbooks.ts';

const dinner = [
  ['Autumn menu'],
  [],
  ['Dish', 'Section', 'Price', 'Available'],
  ['Mac & cheese', 'Mains', 9.5, true],
  [1664, 'Beer', 4, false],
];
const menu = [
  ['Mac & cheese', 'Mains', undefined, 'Active'],
  ['1664', 'Beer', undefined, 'Inactive'],
];

const refusalOf = ({ status, body }) => `${status} ${body.responseStatus.message}`;

test.each([
  ['.xlsx', xlsx],
  ['.ods', ods],
])('the menu of an %s workbook is found among its sheets, or asked for', async (_, write) => {
  const app = await openMenu();
  const { body } = await app.send(write({ Help: [['Fill in the next sheet.']], Dinner: dinner }));
  expect(body.layout).toMatchObject({ headerRow: 3, questions: [{ parameter: 'Sheet', answer: 'Dinner' }] });
  expect(await app.menu()).toEqual(menu);

  const two = write({
    Lunch: [
      ['Name', 'Price'],
      ['Toast', 3],
    ],
    Dinner: dinner,
  });
  expect(refusalOf(await app.send(two))).toMatch(/^400 .*Sheet=Lunch or Sheet=Dinner/);
  expect(refusalOf(await app.send(two, '?sheet=Brunch'))).toMatch(
    /^400 There is no Sheet 'Brunch'.*'Lunch', 'Dinner'/,
  );
  expect((await app.send(two, '?sheet=lunch')).body.rows).toMatchObject([{ product: { name: 'Toast' } }]);
});

test('a merged cell counts for all its rows, and a hidden sheet is passed over', async () => {
  const app = await openMenu();
  const rows = [
    ['Name', 'Category', 'Station'],
    ['Cod', 'Fish', 'Fryer'],
    ['Hake', '', ''],
    ['Tea', 'Drinks', ''],
  ];
  const after = '<mergeCells><mergeCell ref="B2:B3"/><mergeCell ref="C2:C3"/></mergeCells>';
  await app.send(xlsx({ Old: dinner, New: rows }, { hidden: ['Old'], after }));
  expect((await app.menu()).map((product) => product.slice(0, 3))).toEqual([
    ['Cod', 'Fish', 'Fryer'],
    ['Hake', 'Fish', 'Fryer'],
    ['Tea', 'Drinks', undefined],
  ]);
});

test('a workbook that is too large, cut short or of another kind is refused with the cause', async () => {
  const app = await openMenu();
  const repeated =
    '<r:table><r:table-row number-rows-repeated="999999999"><r:table-cell><r:p>x</r:p></r:table-cell></r:table-row></r:table>';
  for (const [file, cause] of [
    [zip({ 'content.xml': ' '.repeat(65 * 2 ** 20) }), 'larger than 64 MiB'],
    [zip({ 'content.xml': repeated }), 'more than 50000 rows'],
    [xlsx({ Dinner: dinner }).subarray(0, 200), 'damaged'],
    [zip({ 'word/document.xml': '<document/>' }), 'not an .xlsx or .ods workbook'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old .xls workbook'],
  ])
    expect(refusalOf(await app.send(file))).toContain(cause);
  expect(await app.menu()).toEqual([]);
});
