import { afterAll, expect, onTestFinished, test } from 'vitest';
import { formats, html } from '../../server/formats/index.ts';
import { handle } from '../../server/host/handler.ts';
import { dto, int, list, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { decode } from '../formats/values.ts';
import { startApp } from '../support/app.ts';
import { startHost } from '../support/host.ts';

const app = await startApp();
afterAll(() => app.close());
await app.request('POST /products', { name: '=1+1', status: { id: 1 } });

const browser = 'text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,*/*;q=0.8';

test.each([
  ['/products/1', '*/*', 'json'],
  ['/products/1', 'image/png', 'json'],
  ['/products/1', browser, 'html'],
  ['/products/1', 'Text/XML; charset=utf-8', 'xml'],
  ['/products/1', 'application/json;q=0.2, text/csv;q=0.9, application/jsv;q=0.5', 'csv'],
  ['/products/1', 'application/json;q=0, */*', 'xml'],
  ['/products/1', '*/*, application/x-msgpack', 'x-msgpack'],
  ['/products/1', 'application/json, text/plain, */*', 'json'],
  ['/products/1', 'text/*', 'csv'],
  ['/products/1?FORMAT=Protobuf', browser, 'x-protobuf'],
  ['/products/1?format=yaml', 'application/jsv', 'jsv'],
  ['/products/1.XML?format=csv', 'application/jsv', 'xml'],
  ['/products.html', '*/*', 'html'],
  ['/jsv/reply/GetProduct?id=1', browser, 'jsv'],
  ['/jsv/reply/GetProduct?id=1&format=xml', '*/*', 'xml'],
  ['/api/GetProduct?id=1', browser, 'json'],
  ['/api/GetProduct.x-msgpack?id=1', '*/*', 'x-msgpack'],
])('%s with Accept %s is %s', async (path, Accept, name) => {
  const { status, headers } = await app.request(`GET ${path}`, undefined, { Accept });
  expect([status, headers.get('Content-Type')]).toEqual([
    200,
    formats.find((format) => format.name === name).contentType,
  ]);
  expect(headers.get('Vary')).toContain('Accept');
});

test("with no preference, it answers in the request's format", async () => {
  const { text } = await app.request('POST /api/FindTasks', '{Ids:[2]}', {
    'Content-Type': 'application/jsv',
  });
  expect(text).toBe('[{Id:2,Title:Task 2,UserId:2}]');
});

test.each([
  ['/products/1.csv', '*/*', "'=1+1"],
  ['/products/1?format=csv', '*/*', "'=1+1"],
  ['/csv/reply/GetProduct?id=1', browser, "'=1+1"],
  ['/products/1', 'text/csv', '=1+1'],
  ['/products/1.csv', 'text/csv', '=1+1'],
  ['/csv/reply/GetProduct?id=1', '*/*', '=1+1'],
])('%s with Accept %s has the cell %s', async (path, Accept, cell) => {
  const body = Buffer.from(
    await (await fetch(app.url + path, { headers: { Accept } })).arrayBuffer(),
  ).toString();
  expect(body.split('\r\n')[1].split(',')[1]).toBe(cell);
  expect(body.startsWith('\ufeff')).toBe(cell.startsWith("'"));
});

test('text goes out bare, and never as a page or a formula', async () => {
  const page = await app.request('GET /hello/%3Cb%3E', undefined, { Accept: browser });
  expect([page.headers.get('Content-Type'), page.text]).toEqual(['text/plain; charset=utf-8', 'Hello, <b>!']);
  expect((await app.request('GET /hello/Ann?format=csv')).text).toBe('Hello, Ann!');
  expect((await app.request('GET /hello/a,=1?format=csv')).text).toBe("Hello, a,'=1!");
});

test('no value is a 204, except for MessagePack, whose client needs a nil', async () => {
  for (const { name } of formats) {
    const response = await fetch(`${app.url}/${name}/reply/PullTicketRequest`, { method: 'POST' });
    const answer = [response.status, ...new Uint8Array(await response.arrayBuffer())];
    expect(answer, name).toEqual(name === 'x-msgpack' ? [200, 0xc0] : [204]);
  }
});

const Rows = dto('Rows', { Rows: list(dto('Row', { Id: int(), Name: text() })), Total: int() });
const GetRows = message('GetRows', { route: 'GET /rows', request: { Count: int() }, response: Rows });
const rows = (Total) => ({
  Rows: Array.from({ length: Total }, (_, Id) => ({ Id, Name: `Crème 🍮 number ${Id}` })),
  Total,
});

test.each(formats)('a long list in $name is streamed, with turns for others in between', async (format) => {
  let turns = 0;
  const turnsSeen = new Set();
  let nextTick;
  function tick() {
    turns++;
    nextTick = setImmediate(tick);
  }
  tick();
  onTestFinished(() => clearImmediate(nextTick));
  const watched = (row) => ({
    Name: row.Name,
    get Id() {
      return turnsSeen.add(turns) && row.Id;
    },
  });
  const { url } = await startHost((host) =>
    host.add(() => [handle(GetRows, ({ Count }) => ({ Rows: rows(Count).Rows.map(watched), Total: Count }))]),
  );
  const get = (count) =>
    fetch(`${url}/rows?count=${count}`, {
      headers: { Accept: format.mediaTypes[0], 'Accept-Encoding': 'identity' },
    });

  const page = await get(1000);
  expect(Number(page.headers.get('Content-Length'))).toBe((await page.arrayBuffer()).byteLength);
  const response = await get(40_000);
  const body = Buffer.from(await response.arrayBuffer());
  expect(response.headers.get('Transfer-Encoding')).toBe('chunked');
  expect(turnsSeen.size).toBeGreaterThan(8);
  if (format === html) expect(String(body).match(/<td>Crème 🍮/g)).toHaveLength(40_000);
  else expect(JSON.stringify(await decode(format, body, Rows.type))).toBe(JSON.stringify(rows(40_000)));
});
