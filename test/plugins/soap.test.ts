import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { soap11, soap12 } from '../../server/formats/soap.ts';
import { HttpError } from '../../server/host/errors.ts';
import { handle } from '../../server/host/handler.ts';
import { soap } from '../../server/plugins/soap/index.ts';
import { dto, int, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { positive } from '../../server/schema/rules.ts';
import { startHost } from '../support/host.ts';
import { openRestaurant } from '../support/restaurant.ts';

const Seat = dto('Seat', { Table: int(), By: text() });
const Book = message('Book', {
  route: ['POST /seats', 'PUT /seats'],
  access: 'book',
  request: { Table: int().check(positive) },
  response: Seat.optional(),
});
const Upload = message('Upload', { upload: true });
const book = (table) => `<Book><Table>${table}</Table></Book>`;

describe.each([soap11, soap12])('SOAP $version', (format) => {
  const envelope = (body, header = '') =>
    `<e:Envelope xmlns:e="${format.namespace}"><e:Header>${header}</e:Header><e:Body>${body}</e:Body></e:Envelope>`;
  const poster =
    ({ request }) =>
    (body, headers) =>
      request(`POST /${format.name}`, body, { 'Content-Type': format.contentType, ...headers });

  async function start(setUp = () => {}) {
    const [handled, answered] = [[], []];
    const seat = ({ Table }, { verb }) => {
      handled.push(Table);
      if (Table === 13) throw new RangeError('/secret/path');
      return Table === 99 ? undefined : { Table, By: verb };
    };
    const started = await startHost((host) => {
      host.use(soap()).add(() => [handle(Book, seat), handle(Upload, () => {})]);
      setUp(host.onAnswer((call) => answered.push(call)));
    });
    return { ...started, handled, answered, post: poster(started) };
  }

  test('goes through the filters, and is heard of like any call', async () => {
    const { post, answered } = await start((host) =>
      host
        .requestFilter(Book, (request) => Object.assign(request, { Table: 2 }))
        .responseFilter(Book, (response) => Object.assign(response, { By: 'filter' })),
    );
    const { text } = await post(envelope(book(1)));
    expect(text).toContain('<By>filter</By><Table>2</Table></Seat></s:Body>');
    expect(answered).toMatchObject([
      { message: { name: 'Book' }, format, requestFormat: format, answer: text },
    ]);
  });

  test.each([
    [401, 401],
    [429, 429],
    [403, 200],
  ])("a guard's %i, for the operation's own access, is HTTP %i", async (refusal, status) => {
    const { post, handled, answered } = await start((host) =>
      host.guard((_, access) => {
        if (access === 'book')
          throw new HttpError(refusal, 'No', 'No.', { headers: { 'WWW-Authenticate': 'Basic' } });
      }),
    );
    for (const body of [book(1), `<ArrayOfBook>${book(1)}</ArrayOfBook>`]) {
      const answer = await post(envelope(body));
      expect([answer.status, answer.headers.get('WWW-Authenticate')]).toEqual([status, 'Basic']);
      expect(answer.text).toMatch(new RegExp(`>${refusal}</X-Status></s:Header><s:Body><ErrorResponse`));
    }
    expect([handled, answered[0].error.status]).toEqual([[], refusal]);
  });

  test.each([
    [book(0), 400, 'GreaterThan'],
    [book('four'), 400, 'SerializationException'],
    ['<Upload/>', 405, 'NotImplementedException'],
    [book(13), 500, 'RangeError'],
  ])('%s is an ErrorResponse under HTTP 200', async (body, status, code) => {
    const { post, logged } = await start();
    const answer = await post(envelope(body));
    expect([answer.status, answer.headers.get('X-Status')]).toEqual([200, String(status)]);
    expect(answer.text).toContain(`<ErrorCode>${code}</ErrorCode>`);
    expect(answer.text).not.toContain('secret');
    expect(JSON.stringify(logged).includes('secret')).toBe(status === 500);
  });

  const action =
    '<a:Action xmlns:a="http://www.w3.org/2005/08/addressing" e:mustUnderstand="1">Book</a:Action>';
  test.each([
    ['SOAPAction', '', { SOAPAction: '"http://example.com/IService/book"' }],
    ['Content-Type', '', { 'Content-Type': 'application/soap+xml; action="urn:Book"; charset=utf-8' }],
    ['WS-Addressing', action, { SOAPAction: '""' }],
  ])('finds the operation in %s', async (_, header, headers) => {
    const { post, handled } = await start();
    await post(envelope('<Request><Table>3</Table></Request>', header), headers);
    expect(handled).toEqual([3]);
  });

  const sender = format === soap11 ? 'Client' : 'Sender';
  test.each([
    ['no body', '', sender, 'not a SOAP Envelope'],
    ['a bare request', book(1), sender, 'not a SOAP Envelope'],
    ['broken XML', envelope('<Book>'), sender, 'line 1, column'],
    ['a DTD', `<!DOCTYPE e>${envelope(book(1))}`, sender, 'DTD'],
    ['no Body', `<Envelope xmlns="${format.namespace}"/>`, sender, 'no Body'],
    ['an empty Body', envelope(''), sender, 'names no operation'],
    ['two requests', envelope(book(1) + book(2)), sender, 'one element'],
    ['an unknown operation', envelope('<Dance/>'), sender, 'no operation named Dance'],
    [
      'two operations',
      envelope('<Upload/>', action),
      sender,
      'The action is Book, but the Body holds Upload',
    ],
    [
      'another version',
      envelope(book(1)).replace(format.namespace, 'urn:v9'),
      'VersionMismatch',
      format.namespace,
    ],
    [
      'a header it cannot obey',
      envelope(book(1), '<Sign e:mustUnderstand="true"/>'),
      'MustUnderstand',
      'Sign',
    ],
  ])('%s is a Fault', async (_, body, code, reason) => {
    const { post, handled } = await start();
    const { status, text, headers } = await post(body);
    expect([status, headers.get('Content-Type'), handled]).toEqual([500, format.contentType, []]);
    expect(text).toMatch(new RegExp(`<s:Fault>.*>s:${code}<.*${reason}`));
  });

  test('gives a nil root for no value', async () => {
    expect((await (await start()).post(envelope(book(99)))).text).toMatch(
      /<s:Body><Seat [^>]*i:nil="true"\/>/,
    );
  });

  test('reaches a second verb by X-Http-Method-Override', async () => {
    const { post } = await start();
    expect((await post(envelope(book(1)), { 'X-Http-Method-Override': 'PUT' })).text).toContain(
      '<By>PUT</By>',
    );
    expect(
      (await post(envelope(book(1)), { 'X-Http-Method-Override': 'DELETE' })).headers.get('X-Status'),
    ).toBe('405');
  });

  test('reads gzip and UTF-16, up to the same limit', async () => {
    const { post, handled } = await start();
    await post(gzipSync(Buffer.from(`\ufeff${envelope(book(5))}`, 'utf16le')), {
      'Content-Encoding': 'gzip',
    });
    expect((await post(envelope(book(6)).padEnd(2 ** 20 + 1))).status).toBe(413);
    expect(handled).toEqual([5]);
  });

  test('a batch is all or nothing, and a retry happens once', async () => {
    const app = await openRestaurant(['Soup']);
    const post = poster(app);
    const product = (tag, id) =>
      `<${tag}><Id>${id}</Id><Name>Stew</Name><Status><Id>1</Id></Status></${tag}>`;
    const updates = `<ArrayOfUpdateProduct>${product('UpdateProduct', 1)}${product('UpdateProduct', 9)}</ArrayOfUpdateProduct>`;
    expect((await post(envelope(updates))).headers.get('X-Status')).toBe('404');

    const create = () => post(envelope(product('CreateProduct', 0)), { 'Idempotency-Key': 'k' });
    expect([(await create()).status, (await create()).status]).toEqual([200, 200]);
    expect((await app.request('GET /products')).body.products.map(({ name }) => name)).toEqual([
      'Soup',
      'Stew',
    ]);
  });
});
