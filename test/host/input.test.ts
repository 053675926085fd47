import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { afterAll, describe, expect, test } from 'vitest';
import { formats } from '../../server/formats/index.ts';
import { ErrorResponse } from '../../server/schema/errors.ts';
import { decode, encode, hex } from '../formats/values.ts';
import { startApp } from '../support/app.ts';

const app = await startApp();
afterAll(() => app.close());

const form = 'application/x-www-form-urlencoded';
const name = 'Crème “brûlée” €5';
const bodies = {
  'application/json': `{"tableNumber":4,"orders":[{"name":"${name}","quantity":2}]}`,
  'application/jsv': `{TableNumber:4,Orders:[{Name:${name},Quantity:2}]}`,
  'application/xml': `<CreateTicket><Orders><Order><Name>${name}</Name><Quantity>2</Quantity></Order></Orders><TableNumber>4</TableNumber></CreateTicket>`,
  'text/csv': `TableNumber,Orders\r\n4,"[{Name:${name},Quantity:2}]"\r\n`,
  [form]: `tableNumber=4&orders=[{name:${name},quantity:2}]`,
};
const json = bodies['application/json'];

const post = (body, type = 'application/json', headers = {}, path = '/tickets') =>
  app.request(`POST ${path}`, body, { 'Content-Type': type, Accept: 'application/json', ...headers });
const ticketCount = async () => (await app.request('GET /tickets?page=1&size=1')).body.total;

async function expectTicket(answer) {
  expect((await answer).body).toMatchObject({ tableNumber: 4, lines: [{ name, quantity: 2 }] });
}

async function expectRefusal(send, message, status = 400) {
  const before = await ticketCount();
  const answer = await send();
  expect([answer.status, answer.body.responseStatus.message]).toEqual([
    status,
    expect.stringMatching(message),
  ]);
  expect(await ticketCount()).toBe(before);
}

describe.each(Object.entries(bodies))('%s', (type, body) => {
  test.each(['utf-8', 'utf-16le', 'utf-16be'])(
    'reads %s with or without a byte order mark',
    async (charset) => {
      await expectTicket(post(iconv.encode(body, charset, { addBOM: true }), `${type}; charset=iso-8859-1`));
      await expectTicket(post(iconv.encode(body, charset), type));
    },
  );

  test('reads a declared charset', async () => {
    await expectTicket(post(iconv.encode(body, 'cp1252'), `${type.toUpperCase()}; Charset="Windows-1252"`));
    await expectTicket(post(body, `${type}; charset=utf-16`));
  });

  test('guesses no charset', async () => {
    await expectRefusal(
      () => post(iconv.encode(body, 'cp1252'), type),
      `not valid utf-8 at position ${body.indexOf('è')}`,
    );
    await expectRefusal(() => post(body, `${type}; charset=ebcdic`), "'ebcdic' is not supported");
    await expectRefusal(() => post(iconv.encode(body, 'utf-32le', { addBOM: true }), type), 'utf-32le');
  });

  test('reads names in any case', () =>
    expectTicket(
      post(
        body.replace(/[a-z]{4,}(?=["=:>,\r])/gi, (word) => word.toUpperCase()),
        type,
      ),
    ));
});

test("reads the charset of XML's declaration", () =>
  expectTicket(
    post(
      iconv.encode(`<?xml version='1.0' encoding='windows-1252'?>${bodies['application/xml']}`, 'cp1252'),
      'text/xml',
    ),
  ));

test("reads a form's escapes in its charset, and refuses them in another", async () => {
  const body = 'tableNumber=4&orders=[{name:Cr%E8me+%93br%FBl%E9e%94+%805,quantity:2}]\n';
  await expectTicket(post(body, `${form}; charset=windows-1252`));
  await expectRefusal(() => post(body, form), '^orders is not valid utf-8');
  await expectRefusal(() => post('', form, {}, `/tickets?${body.trim()}`), '^orders is not valid utf-8');
});

test('takes a document that curl calls a form for what it is', async () => {
  await expectTicket(post(json, form));
  await expectTicket(post(iconv.encode(json, 'utf-16le', { addBOM: true }), form));
  await expectTicket(post(bodies['text/csv'], form, {}, '/csv/reply/CreateTicket?format=json'));
  await expectRefusal(() => post('two soups', form), 'JSON is not valid at position 0');
});

test('reads a multipart form', async () => {
  const body = new FormData();
  for (const pair of new URLSearchParams(bodies[form])) body.append(...pair);
  await expectTicket({ body: await (await fetch(`${app.url}/tickets`, { method: 'POST', body })).json() });
});

test.each([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
  ['BR', brotliCompressSync],
])('inflates %s', async (encoding, compress) => {
  const send = (body) => post(body, undefined, { 'Content-Encoding': encoding });
  await expectTicket(send(compress(json)));
  await expectRefusal(() => send(compress(json).subarray(0, 30)), `not valid ${encoding.toLowerCase()}`);
  await expectRefusal(() => send(compress(json.padEnd(2 ** 20 + 1))), 'larger than 1 MiB', 413);
});

test('reads numbers and truth from text', async () => {
  const { body } = await post({ tableNumber: ' 4', serverId: '+2.0', isTakeAway: 'TRUE', ticketId: '' });
  expect(body).toMatchObject({ tableNumber: 4, serverId: 2, isTakeAway: true });
});

describe('limits', () => {
  test('a body has 1 MiB, whether or not it says how long it is', async () => {
    const full = json + ' '.repeat(2 ** 20 - Buffer.byteLength(json));
    await expectTicket(post(full));
    await expectRefusal(() => post(`${full} `), 'larger than 1 MiB', 413);
    const body = new Blob([full, ' ']).stream();
    expect((await fetch(`${app.url}/tickets`, { method: 'POST', body, duplex: 'half' })).status).toBe(413);
  });

  test.each([
    ['application/json', (levels) => `{"x":${'['.repeat(levels)}${']'.repeat(levels)}}`],
    ['application/jsv', (levels) => `{x:${'['.repeat(levels)}${']'.repeat(levels)}}`],
    [
      'application/xml',
      (levels) => `<CreateTicket>${'<x>'.repeat(levels)}${'</x>'.repeat(levels)}</CreateTicket>`,
    ],
    ['application/x-msgpack', (levels) => hex(`81a178${'91'.repeat(levels)}c0`)],
    [
      'text/csv',
      (levels) => `Orders\n"[{Name:a,Quantity:1,x:${'['.repeat(levels - 1)}${']'.repeat(levels - 1)}}]"`,
    ],
  ])('%s nests 32 levels', async (type, nest) => {
    expect((await post(nest(31), type)).status).toBe(201);
    for (const levels of [32, 100_000])
      await expectRefusal(() => post(nest(levels), type), 'more than 32 levels');
  });

  test('a batch and a page have 1,000 entries', async () => {
    const batch = (length) => post(Array(length).fill({ title: 'x' }), undefined, {}, '/api/FindTasks[]');
    expect((await batch(1000)).body).toHaveLength(1000);
    await expectRefusal(() => batch(1001), 'at most 1000 entries');
    await expectRefusal(() => app.request('GET /products?page=1&size=1001'), 'Size must be from 1 to 1000');
  });

  test.each(formats.filter(({ page }) => !page))('reading $name stops at entry 10,001', async (format) => {
    const { request } = app.host.operation('FindTasks').message;
    const send = async (length) =>
      post(
        await encode(format, { Ids: Array(length).fill(1) }, request),
        format.contentType,
        {},
        '/api/FindTasks',
      );
    expect((await send(10_000)).body).toHaveLength(1);
    await expectRefusal(() => send(10_001), 'more than 10000 entries');
  });

  test('a ticket has 500 lines', async () => {
    const ticket = (length) => post({ orders: Array(length).fill({ name: 'Tea', quantity: 1 }) });
    expect((await ticket(500)).body.lines).toHaveLength(500);
    await expectRefusal(() => ticket(501), 'Orders must have at most 500');
  });
});

test.each([
  ['application/json', '{"orders":[{"name":"Tea"', "position 24: expected ',' or '}'"],
  ['application/json', '{"tableNumber":}', 'position 15: expected a value'],
  [
    'application/json',
    '{"orders":[{"quantity":"two"}]}',
    "^Orders\\[0\\].Quantity must be a whole number.*'two'",
  ],
  ['application/json', '{"tableNumber":2147483648}', '^TableNumber must be a whole number'],
  ['application/json', '{"timestamp":"01/02/2026"}', '^Timestamp must be a date'],
  ['application/json', '[{}]', '^The body must be an object, not a list'],
  ['application/jsv', '{Orders:[{Name:"Tea}]}', 'position 15: a quote is never closed'],
  ['application/xml', '<CreateTicket>\n<Orders></CreateTicket>', 'line 2, column 23'],
  ['application/xml', '<ArrayOfTicket><Ticket/></ArrayOfTicket>', 'root element must be <CreateTicket>'],
  ['application/xml', '<CreateTicket><Orders/><Orders/></CreateTicket>', '<Orders> appears more than once'],
  ['application/xml', '<CreateTicket><Orders>Tea</Orders></CreateTicket>', '^Orders must be a list'],
  [
    'application/xml',
    '<!DOCTYPE a [<!ENTITY e "4">]><CreateTicket><ServerId>&e;</ServerId></CreateTicket>',
    'a DTD is not accepted',
  ],
  ['application/xml', '<!DOCTYPE CreateTicket><CreateTicket/>', 'a DTD is not accepted'],
  ['text/csv', '4,2\n', 'line 1: expected a header that names TicketId'],
  ['text/csv', 'ServerId,Orders\n\n2,"[\n', 'line 3: a quote is never closed'],
  ['text/csv', 'ServerId,Orders\n2,[{Name:Tea,Quantity:1}]', 'line 2: 3 cells under 2 columns'],
  ['text/csv', 'ServerId,Orders\n2,[{Name}]', 'line 2: in Orders'],
  ['text/csv', 'ServerId,serverid\n1,2', 'two columns named ServerId'],
  ['text/csv', `ServerId${'\n1'.repeat(10_001)}`, 'line 10002: more than 10000 entries'],
  ['text/csv', 'ServerId\n1\n2', 'has 2 rows.*CreateTicket\\[\\]'],
  ['application/x-protobuf', hex('2205 0a03 54'), 'byte 2, in Orders: it ends too soon'],
  ['application/x-protobuf', hex('2203 0a01 ff'), 'in Orders.Name: .*utf-8'],
  ['application/x-protobuf', hex('1201 34'), 'in TableNumber: expected wire type 0'],
  ['application/x-protobuf', hex('10 8080808010'), '^TableNumber must be a whole number'],
  ['application/x-protobuf', hex('2a04 0802 1009'), '^Timestamp must be a date'],
  ['application/x-protobuf', hex('7b'.repeat(100_000)), 'wire type 3 is not read'],
  ['application/x-msgpack', hex('dc 0fff c0'), 'byte 4: it ends too soon'],
  ['application/x-msgpack', hex('90 90'), 'byte 1: unexpected bytes'],
  ['application/x-msgpack', hex('91 d472 40'), 'the only extension'],
  ['application/x-msgpack', hex('91 a1ff'), 'byte 2: a string is not UTF-8'],
])('names the fault in %s (%#), and stores nothing', (type, body, message) =>
  expectRefusal(() => post(body, type), message),
);

test.each(formats.filter(({ page }) => !page))(
  'says so in $name when it cannot read $name',
  async (format) => {
    const response = await fetch(`${app.url}/${format.name}/reply/CreateTicket`, {
      method: 'POST',
      body: hex('7bffff22'),
    });
    const { ResponseStatus } = await decode(format, await response.arrayBuffer(), ErrorResponse.type);
    expect([response.status, ResponseStatus.ErrorCode]).toEqual([400, 'SerializationException']);
  },
);

test.each([
  [
    'application/json',
    '{"__proto__":{"serverId":9},"constructor":{"prototype":{"serverId":9}},"tableNumber":4}',
  ],
  ['application/jsv', '{__proto__:{ServerId:9},TableNumber:4}'],
  [
    'application/xml',
    '<CreateTicket __proto__="a"><__proto__><ServerId>9</ServerId></__proto__><TableNumber>4</TableNumber></CreateTicket>',
  ],
  ['text/csv', '__proto__,TableNumber\n{ServerId:9},4'],
  [form, '__proto__[serverId]=9&__proto__={serverId:9}&tableNumber=4'],
  [
    'application/x-msgpack',
    Buffer.from('\x82\xa9__proto__\x81\xa8ServerId\x09\xabTableNumber\x04', 'latin1'),
  ],
])('__proto__ is just an unknown name in %s', async (type, body) => {
  expect((await post(body, type, {}, '/tickets?ticketId=1')).body).toMatchObject({
    tableNumber: 4,
    serverId: 0,
  });
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test.each(formats.filter(({ page }) => !page))(
  'a ticket with control characters can be read in $name',
  async (format) => {
    const { body } = await post({ orders: [{ name: 'a\x01b\ud800c', quantity: 1 }] });
    const response = await fetch(`${app.url}/tickets/${body.id}.${format.name}`);
    const { Lines } = await decode(
      format,
      await response.arrayBuffer(),
      app.host.operation('GetTicket').message.response,
    );
    expect([Lines[0].Name[1], Lines[0].Name.length]).toEqual([format.name === 'xml' ? '\ufffd' : '\x01', 5]);
  },
);
