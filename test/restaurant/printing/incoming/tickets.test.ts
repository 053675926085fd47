import iconv from 'iconv-lite';
import { PNG } from 'pngjs';
import receiptline from 'receiptline';
import { describe, expect, test } from 'vitest';
import { startPrinter } from './printer.ts';
import { bytes, cut, drawing } from './support.ts';
import { addProduct, chit, inShort } from './till.ts';

test('a chit becomes a ticket that is routed by the menu and keeps its paper', async () => {
  const host = await startPrinter();
  await addProduct(host, 'Crème brûlée', 'Pastry');
  await addProduct(host, 'Ribeye', 'Grill');
  const rows = [
    'Table: P2   Server: Mo',
    'Check 88',
    'ALLERGY: nuts',
    '-- MAINS --',
    '2 Ribeye \x1br\x01RARE\x1br\x00',
    '   no salt',
    '-- DESSERTS --',
    '1 CREME BRULEE (Seat 2)',
    '0,5 Cheese',
    'Note: birthday',
  ];
  await host.print(chit(...rows));

  expect(await host.tickets()).toMatchObject([
    {
      table: 'P2',
      server: 'Mo',
      ticketId: 88,
      allergies: ['nuts'],
      notes: 'birthday',
      printedText: rows.with(4, '2 Ribeye RARE'),
      printedRed: ['RARE'],
      lines: [
        { quantity: 2, name: 'Ribeye RARE', modifiers: ['no salt'], course: 2, station: 'Grill' },
        { quantity: 1, name: 'CREME BRULEE', course: 3, seat: 2, station: 'Pastry' },
        { quantity: 1, name: 'Cheese', notes: '× 0.5', isUnmatched: true },
      ],
    },
  ]);
  expect((await host.get('/requestlogs')).entries[1]).toMatchObject({
    operation: 'TakePrintJob',
    status: 200,
  });
});

test("a station's port gives that station everything, read or not", async () => {
  const host = await startPrinter({ station: 'Bar' });
  await addProduct(host, 'Ribeye', 'Grill');
  await host.print(bytes(chit('1 Ribeye', '1 Negroni'), chit('Table 4', 'Fire mains')));
  expect(await host.tickets('&station=Bar')).toMatchObject([
    { lines: [{}, {}] },
    { isUnread: true, table: '4', lines: [] },
  ]);
  expect(await host.tickets('&station=Grill')).toEqual([]);
});

test('a call to fire is flagged if the table has its dishes already, and is an order if not', async () => {
  const host = await startPrinter();
  for (const rows of [
    ['Table 4', '1 Soup', '-- MAINS --', '2 Steak'],
    ['*** FIRE MAINS ***', 'Table 4', '2 Steak'],
    ['Mesa 4 MARCHAR', '--------', '2 Steak'],
    ['Table 4', '2 Steak      **Fire**'],
    ['*** FIRE ***', 'Table 5', '2 Steak'],
    ['*** FIRE ***', 'Table 4', '1 Trifle'],
    ['Table 4', 'Fire: 19:42', '--------', '1 Soup', '1 Fire Roasted Corn'],
  ])
    await host.print(chit(...rows));
  const tickets = await host.tickets();
  expect(tickets.map(({ lines }) => lines.length)).toEqual([2, 0, 0, 0, 1, 1, 2]);
  expect(tickets.filter(({ isReprint }) => isReprint).map(({ notes }) => notes)).toEqual([
    'FIRE MAINS',
    'MARCHAR',
    'Fire',
  ]);
});

test('two identical chits are two tickets, a reprint is a flag, and a drawer kick is nothing', async () => {
  const host = await startPrinter();
  const soup = chit('Table 4', '1 Soup');
  for (const sent of [
    soup,
    soup,
    chit('** REPRINT **', 'Table 4', '1 Soup'),
    '\x1b@\x1bp\x00\x19\xfa',
    cut,
    `\x1dv0\x00\x01\x00\x01\x00\x00${cut}`,
  ])
    await host.print(sent);
  const tickets = await host.tickets();
  expect(inShort(tickets)).toEqual(['1 Soup', '1 Soup', '']);
  expect(tickets[2]).toMatchObject({ isReprint: true, printedText: ['** REPRINT **', 'Table 4', '1 Soup'] });
  expect((await host.get('/print-jobs')).printJobs.map(({ outcome }) => outcome)).toEqual([
    'Reprint',
    'Read',
    'Read',
  ]);
});

describe('a void', () => {
  test.each([
    [
      'strikes its line',
      ['Table 4|1 Cod|1 Pie', 'Table 5|1 Cod', 'Table 4|VOID 1 cod'],
      ['[1 Cod], 1 Pie', '1 Cod'],
    ],
    ['strikes a part of it', ['Table 4|3 Cod', 'Table 4|-1 Cod'], ['2 Cod, [1 Cod]']],
    [
      'goes by modifiers',
      ['Table 4|1 Cod|  fried|1 Cod|  baked', 'VOID|Table 4|1 Cod|  baked'],
      ['1 Cod / fried, [1 Cod / baked]'],
    ],
    ['may leave the modifiers out', ['Table 4|1 Cod|  fried', 'VOID|Table 4|1 Cod'], ['[1 Cod / fried]']],
    [
      'goes by the check',
      ['Order 7|1 Cod', 'Order 8|1 Cod', 'Order 8|CANCELLED|1 Cod'],
      ['1 Cod', '[1 Cod]'],
    ],
    [
      'takes all of a dish from several tickets',
      ['Table 4|1 Cod', 'Table 4|2 Cod', 'Table 4|-3 Cod'],
      ['[1 Cod]', '[2 Cod]'],
    ],
    [
      'spares the dish that replaces it',
      ['Table 4|1 Cod', 'Table 4|1 Cod|  baked|VOID 1 Cod'],
      ['[1 Cod]', '1 Cod / baked'],
    ],
    [
      'stands alone when two tickets fit',
      ['Table 4|1 Cod', 'Table 4|1 Cod', 'Table 4|-1 Cod'],
      ['1 Cod', '1 Cod', '[1 Cod]'],
    ],
    [
      'stands alone when two lines fit',
      ['Table 4|1 Cod|  fried|1 Cod|  baked', 'Table 4|-1 Cod'],
      ['1 Cod / fried, 1 Cod / baked', '[1 Cod]'],
    ],
    ['stands alone for another table', ['Table 4|1 Cod', 'Table 5|-1 Cod'], ['1 Cod', '[1 Cod]']],
    ['stands alone without a table', ['1 Cod', 'VOID 1 Cod'], ['1 Cod', '[1 Cod]']],
    ['stands alone for more than was ordered', ['Table 4|1 Cod', 'Table 4|-2 Cod'], ['1 Cod', '[2 Cod]']],
    [
      'stands alone the second time',
      ['Table 4|1 Cod|1 Pie', 'Table 4|-1 Cod|-1 Cod'],
      ['[1 Cod], 1 Pie', '[1 Cod]'],
    ],
    ['that is a reprint strikes nothing', ['Table 4|1 Cod', 'REPRINT|Table 4|-1 Cod'], ['1 Cod', '']],
  ])('%s', async (_, chits, expected) => {
    const host = await startPrinter();
    await host.print(bytes(...chits.map((rows) => chit(...rows.split('|')))));
    expect(inShort(await host.tickets('&open=true'))).toEqual(expected);
  });
});

test('a picture is served dot for dot, after it has left memory and after a restore', async () => {
  const host = await startPrinter();
  const png = drawing(512, 700);
  await host.print(
    receiptline.transform(`{image:${PNG.sync.write(png).toString('base64')}}`, {
      command: 'generic',
      gradient: false,
    }),
  );
  const [{ id, ...ticket }] = await host.tickets();
  expect(ticket).toMatchObject({ hasImage: true, isUnread: true });
  const isServed = async () => {
    const answer = await fetch(`${host.url}/tickets/${id}/image`);
    expect(answer.headers.get('content-type')).toBe('image/png');
    return PNG.sync.read(Buffer.from(await answer.arrayBuffer())).data.equals(png.data);
  };
  expect(await isServed()).toBe(true);

  await host.store.tidy(ticket.businessDay);
  expect(await isServed()).toBe(true);
  const { backup } = (await host.request('POST /backups', {})).body;
  await host.store.replace([]);
  expect(await host.tickets()).toEqual([]);
  await host.request(`POST /backups/${backup.name}/restore`, {});
  expect(await isServed()).toBe(true);
  expect(await host.get('/print-ports')).toMatchObject({ printPorts: [{ isListening: true }] });

  await host.print(chit('1 Soup'));
  for (const path of [id + 1, 99, 'x'])
    expect((await host.request(`GET /tickets/${path}/image`)).status).toBe(404);
});

test('a tall picture comes in parts, which are divided at white rows and lose nothing', async () => {
  const host = await startPrinter();
  const rows = Array.from({ length: 1000 }, (_, y) => (y % 50 === 25 ? 0 : 0xff));
  await host.print(bytes('\x1dv0\x00\x01\x00\xe8\x03', rows, cut));
  expect(await host.tickets()).toMatchObject([{ imageParts: 4 }]);
  const heights = [];
  for (const part of [1, 2, 3, 4]) {
    const answer = await fetch(`${host.url}/tickets/1/image?part=${part}`);
    heights.push(PNG.sync.read(Buffer.from(await answer.arrayBuffer())).height);
  }
  expect(heights).toEqual([275, 300, 300, 125]);
  expect((await host.request('GET /tickets/1/image?part=5')).status).toBe(404);
});

test('a part has no margins', async () => {
  const host = await startPrinter();
  await host.print(
    bytes('\x1dv0\x00\x04\x00\x04\x00', [0, 0, 0, 0, 0, 0x80, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0], cut),
  );
  const answer = await fetch(`${host.url}/tickets/1/image?part=1`);
  const { width, height, data } = PNG.sync.read(Buffer.from(await answer.arrayBuffer()));
  const black = [...Array(width * height).keys()].filter((dot) => data[4 * dot] === 0);
  expect({ width, height, black }).toEqual({ width: 16, height: 2, black: [0, 31] });
});

test('a job is read anew with corrected settings and a taught alias, and its ticket stays', async () => {
  const host = await startPrinter();
  await host.print(bytes(iconv.encode('Стол 3\n1 БОРЩ УКР\n', 'cp866'), cut));
  expect(await host.get('/print-jobs/1')).toMatchObject({
    doubt: expect.stringContaining('encoding'),
    lines: [],
  });

  await host.request('PUT /print-ports/1', { name: 'Kitchen', encoding: 'IBM866' });
  await addProduct(host, 'Borsch', 'Soups', { aliases: ['Борщ укр'] });
  expect(await host.get('/print-jobs/1')).toMatchObject({
    table: '3',
    lines: [{ name: 'БОРЩ УКР', productName: 'Borsch', station: 'Soups' }],
  });
  expect(await host.tickets()).toMatchObject([{ isUnread: true }]);
});
