import { gzipSync } from 'node:zlib';
import { har as validateHar } from 'har-validator';
import { expect, test } from 'vitest';
import { AppSelfHost } from '../../../server/host/host.ts';
import { requestLog } from '../../../server/plugins/request-log/index.ts';
import { AddNote, startLogged } from './host.ts';

test('keeps who asked what, both bodies, the stages and what was made', async () => {
  const { call, latest, url } = await startLogged();
  const answer = await call('POST /notes?x=1', { text: 'Crème 🍮' }, { 'X-Device': 'Bar till' });

  const entry = await latest();
  expect(entry).toMatchObject({
    device: 'Bar till',
    address: '127.0.0.1',
    verb: 'POST',
    url: '/notes?x=1',
    operation: 'AddNote',
    format: 'json',
    status: 201,
    requestBytes: 22,
    responseBytes: Buffer.byteLength(answer.text),
    detail: {
      origin: url,
      reason: 'Created',
      isReadOnly: false,
      requestBody: { fidelity: 'exact', text: '{"text":"Crème 🍮"}' },
      responseBody: { fidelity: 'exact', text: answer.text },
      subjects: ['/notes/1'],
    },
  });
  expect(entry.detail.requestHeaders).toContainEqual({ name: 'X-Device', value: 'Bar till' });
  expect(entry.detail.responseHeaders).toContainEqual({ name: 'location', value: `${url}/notes/1` });
  expect(entry.detail.timings.map(({ stage }) => stage)).toEqual([
    'guard',
    'decode',
    'validate',
    'handle',
    'encode',
  ]);
});

test.each([
  ['matched no route', 'POST /noets', {}, 404],
  ['was refused', 'POST /notes', { 'X-Device': 'Stranger' }, 401],
  ['used the wrong verb', 'PUT /api/AddNote', {}, 405],
])('keeps a request that %s, with the body that the host never read', async (_, route, headers, status) => {
  const { call, latest } = await startLogged();
  await call(route, { text: 'lost' }, headers);
  await expect.poll(latest).toMatchObject({ status, detail: { requestBody: { text: '{"text":"lost"}' } } });
});

test('lists field errors, and gives a SOAP refusal its real status', async () => {
  const { client, latest } = await startLogged();
  await expect(client('soap11').send(AddNote, { Text: '' })).rejects.toThrow('Text');
  expect(await latest()).toMatchObject({
    status: 400,
    format: 'soap11',
    detail: { error: { errors: [{ fieldName: 'Text', errorCode: 'NotEmpty' }] } },
  });
});

test.each(['x-protobuf', 'x-msgpack'])('decodes %s, batches too', async (format) => {
  const { client, latest } = await startLogged();
  await client(format).sendAll(AddNote, [{ Text: 'one' }, { Text: 'two' }]);
  const { operation, detail } = await latest();
  expect(operation).toBe('AddNote[]');
  expect(JSON.parse(detail.requestBody.decoded)).toEqual([{ text: 'one' }, { text: 'two' }]);
  expect(JSON.parse(detail.responseBody.decoded)[1]).toEqual({ id: 2, text: 'two' });
  expect(detail.subjects).toEqual(['/notes/1', '/notes/2']);
});

test('keeps a compressed body as the host read it', async () => {
  const { call, latest } = await startLogged();
  await call('POST /notes', gzipSync('{"text":"small"}'), { 'Content-Encoding': 'gzip' });
  expect((await latest()).detail.requestBody).toMatchObject({ fidelity: 'exact', text: '{"text":"small"}' });
});

test('clips a long body, even in the middle of a character', async () => {
  const { call, latest } = await startLogged({ maxBodyBytes: 100 });
  await call('POST /notes', { text: 'é'.repeat(5000) });
  const { requestBytes, detail } = await latest();
  expect(requestBytes).toBe(10_011);
  expect(detail.requestBody).toMatchObject({
    fidelity: 'clipped',
    text: expect.stringMatching(/^\{"text":"é{45}.$/),
  });
  expect(detail.responseBody.fidelity).toBe('clipped');
  expect(Buffer.byteLength(detail.responseBody.text)).toBeLessThanOrEqual(103);
});

test.each([
  ['entries', { maxEntries: 3 }],
  ['bytes', { maxBytes: 16_000 }],
])('is capped by %s', async (_, limits) => {
  const { call, log } = await startLogged(limits);
  for (let count = 1; count <= 12; count++) await call('POST /notes', { text: `${count}`.padEnd(2000) });
  expect((await log()).map(({ detail }) => detail.subjects[0])).toEqual([
    '/notes/12',
    '/notes/11',
    '/notes/10',
  ]);
  expect((await call('GET /requestlogs/1')).status).toBe(404);
});

test('refuses a limit that is none', () => {
  expect(() => new AppSelfHost('x').use(requestLog({ maxEntries: 0 }))).toThrow(
    'maxEntries must be a positive',
  );
});

test('pages back, and after clearing never reuses an id', async () => {
  const { call, log } = await startLogged();
  for (let count = 0; count < 5; count++) await call('GET /wait/0');
  const { body } = await call('GET /requestlogs?before=4&size=2&brief=true');
  expect(body.total).toBe(3);
  expect(body.entries.map(({ id, detail }) => [id, detail])).toEqual([
    [3, undefined],
    [2, undefined],
  ]);
  await call('DELETE /requestlogs');
  expect((await log()).map(({ id, operation }) => [id, operation])).toEqual([[6, 'ClearRequestLogs']]);
});

test("leaves out the pages' own traffic, but lets no caller hide a write or a refusal", async () => {
  const { call, log } = await startLogged();
  const from = (page, device) => ({ 'X-Ticketrail-Page': page, ...(device && { 'X-Device': device }) });
  await call('POST /notes', { text: 'by the console' }, from('console'));
  await call('GET /wait/0', undefined, from('kitchen', 'Grill'));
  await call('GET /favicon.ico');
  await log();
  await call('POST /notes', { text: 'by a till' }, from('console', 'Till'));
  await call('GET /wait/0', undefined, from('console', 'Stranger'));
  await call('GET /fail', undefined, from('console'));
  expect((await log()).map(({ status }) => status)).toEqual([500, 401, 201]);
});

test('counts by operation, also while nothing is kept', async () => {
  const { call } = await startLogged({ enabled: () => false });
  for (const text of ['a', 'b', '']) await call('POST /notes', { text });
  await call('GET /nowhere');
  expect((await call('GET /requestlogs')).body).toMatchObject({ entries: [], isOn: false });
  expect((await call('GET /requestlogs/traffic')).body).toMatchObject({
    operations: [{ name: 'AddNote', count: 3, errors: 1 }],
    recent: { count: 4, errors: 2 },
  });
});

test('exports what a search finds as valid HAR, oldest first', async () => {
  const { call, client, url } = await startLogged();
  await call('POST /notes', { text: 'plain' });
  await client('x-protobuf').send(AddNote, { Text: 'binary' });
  await call('GET /odd|path?a[]=100%&b=^');
  await call('GET /fail');

  const { body } = await call('GET /requestlogs/har?search=-op:fail');
  await validateHar(body);
  const [plain, binary, odd, ...rest] = body.log.entries;
  expect(plain.request).toMatchObject({ url: `${url}/notes`, postData: { text: '{"text":"plain"}' } });
  expect(Buffer.from(binary.response.content.text, binary.response.content.encoding).includes('binary')).toBe(
    true,
  );
  expect(odd.request.url).toBe(`${url}/odd%7Cpath?a%5B%5D=100%25&b=%5E`);
  expect(rest).toEqual([]);
  await validateHar((await call('GET /requestlogs/har?search=nothing-at-all')).body);
});
