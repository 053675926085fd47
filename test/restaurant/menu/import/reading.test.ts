import { expect, test } from 'vitest';
import { openMenu } from './open-menu.ts';

const header = ['Name', 'Category', 'Station', 'Status'];
const menu = [
  ['Crème brûlée', 'Desserts', 'Cold', 'Inactive'],
  ['Fish, chips; peas', 'Mains', 'Fryer', 'Active'],
  ['Chef’s 12" special – 9 €', 'Mains', 'Oven', 'Active'],
  ["'Nduja", 'Mains', 'Oven', 'Active'],
  ['1664', 'Drinks', undefined, 'Active'],
];

const quoted = (cell = '') => `"${cell.replaceAll('"', '""')}"`;

function csv({ separator = ',', end = '\n', rows = [header, ...menu], cell } = {}) {
  const minimal = (text = '') =>
    text.includes(separator.trim() || '\t') || text.includes('"') ? quoted(text) : text;
  return rows.map((cells) => cells.map(cell ?? minimal).join(separator) + end).join('');
}

const clean = csv();
const tabbed = csv({ separator: '\t', end: '\r\n' });
const utf16 = (text) => Buffer.from(text, 'utf16le');
const latin1 = (text) => Buffer.from(text, 'latin1');
const windows1252 = (text) => latin1(text.replace('’', '\x92').replace('–', '\x96').replace('€', '\x80'));
const eachRow = (change) => csv({ rows: [header, ...menu].map(change) });

test.each([
  ['as it is', clean],
  ['with a byte order mark', `\ufeff${clean}`],
  ['with two of them', `\ufeff\ufeff${clean}`],
  ['with semicolons', csv({ separator: ';', end: '\r\n' })],
  ['with tabs', tabbed],
  ['with bars', csv({ separator: '|' })],
  ['with a space after each separator', csv({ separator: ', ' })],
  ['with every cell quoted and padded', csv({ cell: (text = '') => quoted(` ${text}\u00a0`) })],
  ['with a quote left bare in mid-cell', clean.replace(/"(Chef.*)""(.*€)"/, '$1"$2')],
  ["as Excel's Unicode Text", utf16(`\ufeff${tabbed}`)],
  ['in big-endian UTF-16', utf16(`\ufeff${clean}`).swap16()],
  ['in UTF-16 without a mark', utf16(clean)],
  ['in Windows-1252', windows1252(csv({ separator: ';' }))],
  ['with accents in two pieces', clean.normalize('NFD')],
  ['with old Mac line ends', csv({ end: '\r' })],
  ['with mixed line ends and none at the end', clean.replace('\n', '\r\n').trimEnd()],
  ['with an end-of-file mark', `${clean}\x1a`],
  ['under a title', `"Anna's menu, spring",,,\n,,,\n${clean}`],
  ['under a title with a stray quote', `"Spring; menu\n\n${clean}`],
  ['under details that have a Name too', `Name,Chez Anna\nPrinted,Monday\n\n${clean}`],
  ['under sep=', `sep=;\n${csv({ separator: ';' })}`],
  ['inside a code fence', `\`\`\`csv\n${clean}\`\`\`\n`],
  ['with empty rows', `${clean.replaceAll('\n', '\n\n  \n,,,\n')},,,,,,\n`],
  ['padded to the full width of a sheet', csv({ end: `${','.repeat(16_380)}\n` })],
  ['with the header repeated', csv({ rows: [header, menu[0], header, ...menu.slice(1)] })],
  ['with an empty column on each side', eachRow((cells) => ['', ...cells, ''])],
  ['with the columns reversed', eachRow((cells) => cells.toReversed())],
  ['with a column of prices', eachRow((cells, index) => [index ? '9,50' : 'Price', ...cells])],
  [
    'in any letter case',
    clean.replace(/^.*/, 'NAME ,category,STATION,status').replace('Inactive', 'INACTIVE'),
  ],
  ['with a category in two cases', clean.replace('Mains,Oven', 'MAINS,Oven')],
  [
    'with other ways to write a status',
    clean.replace('Inactive', 'Sold out.').replace(',Active', ',Ａｃｔｉｖｅ'),
  ],
  ['with empty cells left off the end', clean.replace('Drinks,,Active', 'Drinks')],
])('a file %s gives the same menu', async (_, file) => {
  const app = await openMenu();
  expect((await app.send(file)).body).toMatchObject({ created: 5 });
  expect(await app.menu()).toEqual(menu);
});

test('a single column takes separators as part of a name', async () => {
  const app = await openMenu();
  await app.send('name\r\nFish, chips\r\n"Salt; pepper"\r\nName\r\n');
  expect((await app.menu()).map(([name]) => name)).toEqual(['Fish, chips', 'Salt; pepper', 'Name']);
});

test('says when it guessed the charset, and takes one that is named', async () => {
  const app = await openMenu();
  const labelled = (charset) => ({ 'Content-Type': `text/csv; charset=${charset}` });
  const guessed = await app.send(latin1('Name\nJäätelö\nCAFÉ\x92S\nLimão\n'), '', labelled('utf-8'));
  const named = await app.send(latin1('Name\n\xc1\xee\xf0\xf9\n'), '', labelled('windows-1251'));
  expect([guessed.body.guessedCharset, named.body.guessedCharset]).toEqual(['windows-1252', undefined]);
  expect((await app.menu()).map(([name]) => name)).toEqual(['Jäätelö', 'CAFÉ’S', 'Limão', 'Борщ']);
});

test.each([
  ['is empty', '', /^The file is empty/],
  ['has no header', '\nSoup,Starters\n', /^Row 2: There is no column called Name in 'Soup,Starters'/],
  ['has a column twice', 'Menu\nName,Status,status\n', /^Row 2: There are two columns called Status/],
  ['lacks a name', 'Menu\n\nName,Category\nSoup,\n\n ,Mains\n', /^Row 6: The Name is empty/],
  ["is a till's, without names", 'Token,Item Name,Variation Name\na,,Cup\n', /^Row 2: The Name is empty/],
  ['has a long name', `Name\nSoup\n${'x'.repeat(201)}\n`, /^Row 3: The Name 'x+…' is 201 characters long/],
  ['has a long station', `Name,Station\nSoup,${'x'.repeat(201)}\n`, /^Row 2: The Station/],
  ['has an unknown status', 'Name,Status\n"Two\nlines",Active\nSoup,Maybe\n', /^Row 3: The Status 'Maybe'/],
  ['repeats a name', 'Name\nSoup\nTea\n SOUP\n', /^Row 4: The Name 'SOUP' is in row 2 too/],
  ['has an unquoted separator', 'Name,Category\nFish, chips,Mains\n', /^Row 2: There are 3 cells under 2/],
  ['mixes separators', 'Name,Category\nTea,Drinks\nSoup;Starters\n', /^Row 3: Its cells are not separated/],
  [
    'never closes a quote',
    'Name,Category\nTea,\n"Soup,Starters\nStew,\n',
    /^Row 3: A cell opens with a quote/,
  ],
  [
    'closes a quote rows later',
    'Name,Category\n"Soup,A\n"Fish, chips",B\n',
    /^Row 2: A cell opens with a quote/,
  ],
  [
    'mixes encodings',
    Buffer.concat([Buffer.from('Name\nCafé\n'), latin1('Thé\n')]),
    /^Row 3: A letter is not in UTF-8/,
  ],
  [
    'has too few letters to show its code page',
    latin1('Name\nTea\n\xc1\xee\xf0\xf9\n'),
    /Encoding=windows-1251 \(Cyrillic: Борщ\)/,
  ],
  ['is a damaged workbook', latin1('PK\x03\x04\x14\0'), /damaged/],
  ['lost its line ends', clean.replaceAll('\n', '').replaceAll('"', ''), /all on one line/],
  [
    'is too long',
    `Name\n${Array.from({ length: 10_001 }, (_, at) => at).join('\n')}`,
    /more than 10000 products/,
  ],
])('a file that %s is refused with the cause, and nothing is stored', async (_, file, cause) => {
  const app = await openMenu();
  const { status, body } = await app.send(file);
  expect([status, body.responseStatus.message]).toEqual([400, expect.stringMatching(cause)]);
  expect(await app.menu()).toEqual([]);
});

test('the file of a form is read', async () => {
  const app = await openMenu();
  const body = new FormData();
  body.set('file', new Blob(['Name\nSoup\n']), 'menu.csv');
  const response = await fetch(`${app.url}/products/import`, { method: 'POST', body });
  expect([response.status, await app.menu()]).toEqual([200, [['Soup', undefined, undefined, 'Active']]]);
});
