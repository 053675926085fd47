import { once } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Client } from '../../server/client/client.ts';
import { formats } from '../../server/formats/index.ts';
import { found } from '../../server/host/errors.ts';
import { handle } from '../../server/host/handler.ts';
import { soap } from '../../server/plugins/soap/index.ts';
import { date, dto, int, list, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { begin } from '../support/callers.ts';
import { gate, startHost } from '../support/host.ts';

const Row = dto('Row', { Id: int(), Name: text(), At: date() });
const GetRows = message('GetRows', { route: 'GET /rows', request: { Count: int() }, response: list(Row) });
const Download = message('Download', { route: 'GET /file' });
const row = (Id) => ({ Id, Name: `"Crème", <${Id}>`, At: new Date(Id * 1000) });
const rows = (length) => Array.from({ length }, (_, at) => row(at));

async function* streamOf({ Count }) {
  yield* rows(Count);
}

const serving = (declared, handler) =>
  startHost((host) => host.use(soap()).add(() => [handle(declared, handler)]));
const open = async (url, path, headers) =>
  (await once(begin(url, `GET ${path}`, headers).end(), 'response'))[0];

test.each(formats)('in $name, a streamed list has the bytes of a whole one', async ({ name }) => {
  const hosts = [await serving(GetRows, streamOf), await serving(GetRows, ({ Count }) => rows(Count))];
  for (const count of [0, 1, 1500]) {
    const [streamed, whole] = await Promise.all(
      hosts.map(({ url }) => open(url, `/rows.${name}?count=${count}`)),
    );
    expect([streamed.statusCode, streamed.headers['content-type']]).toEqual([
      200,
      whole.headers['content-type'],
    ]);
    expect((await buffer(streamed)).equals(await buffer(whole)), `${count} entries`).toBe(true);
  }
});

test('a batch, an envelope and call.send get the whole list', async () => {
  const { host, url } = await serving(GetRows, streamOf);
  const CountRows = message('CountRows', { response: int() });
  host.add(() => [handle(CountRows, async (_, call) => (await call.send(GetRows, { Count: 3 })).length)]);
  expect(await new Client(url).sendAll(GetRows, [{ Count: 2 }, { Count: 1 }])).toEqual([rows(2), rows(1)]);
  expect(await new Client(url, { format: 'soap11' }).send(GetRows, { Count: 2 })).toEqual(rows(2));
  expect(await new Client(url).send(CountRows)).toBe(3);
});

test('an entry reaches the caller before the next is made, compressed too', async () => {
  const more = gate();
  const { url } = await serving(GetRows, async function* () {
    yield row(1);
    await more.opened;
    yield row(2);
  });
  const { body, headers } = await fetch(`${url}/rows`);
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let text = (await reader.read()).value;
  expect(headers.get('content-encoding')).toBeTruthy();
  expect(text).toMatch(/^\[\{"id":1.*\}$/);
  more.open();
  for (let next = await reader.read(); !next.done; next = await reader.read()) text += next.value;
  expect(JSON.parse(text).map(({ id }) => id)).toEqual([1, 2]);
});

test('an endless list waits for a slow caller, and stops when that goes away', async () => {
  const [stopped, Name] = [gate(), 'x'.repeat(10_000)];
  let made = 0;
  const { url, logged } = await serving(GetRows, async function* () {
    try {
      for (;;) yield { ...row(made++), Name };
    } finally {
      stopped.open();
    }
  });
  const answer = await open(url, '/rows');
  for (let before, stillTurns = 0; stillTurns < 200; await nextTurn()) {
    stillTurns = made === before ? stillTurns + 1 : 0;
    // Far more than a socket's buffers hold.
    expect((before = made)).toBeLessThan(5000);
  }
  answer.destroy();
  await stopped.opened;
  expect(logged).toEqual([]);
});

test('a failure before the first entry is an error, and a later one breaks the connection', async () => {
  const seen = gate();
  const { url, request, logged } = await serving(GetRows, async function* ({ Count }) {
    yield row(found(Count || undefined));
    await seen.opened;
    yield { Id: 'two' };
  });
  expect((await request('GET /rows')).status).toBe(404);
  const answer = await open(url, '/rows?count=1');
  seen.open();
  await expect(buffer(answer)).rejects.toThrow('aborted');
  await expect.poll(() => JSON.stringify(logged)).toContain('Id must be a number');
});

test.each([
  ['a Node stream', (chunks) => Readable.from(chunks)],
  ['a web stream', (chunks) => new Blob(chunks).stream()],
])('the bytes of %s go out as they are', async (_, streamOfChunks) => {
  const chunks = [Buffer.from([0, 255, 1]), Buffer.alloc(200_000, 7)];
  const { url, request } = await serving(Download, (_request, { ctx }) => {
    if (ctx.querystring) ctx.type = 'image/png';
    return streamOfChunks(chunks);
  });
  const answer = await open(url, '/file');
  expect([answer.statusCode, answer.headers['content-type']]).toEqual([200, 'application/octet-stream']);
  expect((await buffer(answer)).equals(Buffer.concat(chunks))).toBe(true);
  expect((await request('GET /file?png')).headers.get('content-type')).toBe('image/png');
  expect((await request('POST /api/Download[]', [{}])).status).toBe(405);
});

test('a stream that has gone quiet is closed when its caller leaves, before or after its first bytes', async () => {
  for (const first of ['start', '']) {
    const [source, asked] = [new PassThrough(), gate()];
    const { url, logged } = await serving(Download, () => {
      asked.open();
      source.write(first);
      return source;
    });
    const outgoing = begin(url, 'GET /file')
      .on('error', () => {})
      .end();
    await (first ? once(outgoing, 'response') : asked.opened);
    outgoing.destroy();
    await expect.poll(() => source.destroyed).toBe(true);
    await nextTurn();
    expect(logged).toEqual([]);
  }
});
