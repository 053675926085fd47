import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { handle } from '../../server/host/handler.ts';
import { events } from '../../server/plugins/events/index.ts';
import { int, list, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { begin } from '../support/callers.ts';
import { startHost } from '../support/host.ts';

const GetLines = message('GetLines', {
  route: 'GET /lines',
  request: { Count: int() },
  response: list(text()),
});
const lines = (count) => Array.from({ length: count }, (_, at) => `Line number ${at}`);
const inflate = { gzip: gunzipSync, br: brotliDecompressSync };

async function open(setUp = () => {}) {
  const { url } = await startHost((host) =>
    setUp(host.use(events()).add(() => [handle(GetLines, ({ Count }) => lines(Count))])),
  );
  return async (path, encodings) =>
    (
      await once(begin(url, `GET ${path}`, encodings && { 'Accept-Encoding': encodings }).end(), 'response')
    )[0];
}

test.each([
  ['gzip, deflate', 500, 'gzip'],
  ['gzip;q=0.5, br', 500, 'br'],
  ['br;q=0, gzip', 50_000, 'gzip'],
  ['br', 50_000, 'br'],
  ['gzip', 3, undefined],
  ['identity', 500, undefined],
  ['gzip;q=0', 500, undefined],
  [undefined, 500, undefined],
])('Accept-Encoding %s with %i lines gives %s', async (encodings, count, expected) => {
  for (const get of [await open(), await open((host) => host.middleware((_ctx, next) => next()))]) {
    const answer = await get(`/lines?count=${count}`, encodings);
    const body = await buffer(answer);
    expect(answer.headers).toMatchObject({
      'content-type': 'application/json; charset=utf-8',
      vary: expected ? 'Accept, Accept-Encoding' : 'Accept',
    });
    expect(answer.headers['content-encoding']).toBe(expected);
    expect(JSON.parse(expected ? inflate[expected](body) : body)).toEqual(lines(count));
  }
});

test.each(['/events', '/event-stream'])('%s is never compressed', async (path) => {
  const answer = await (await open())(path, 'gzip, br');
  expect(answer.headers['content-encoding']).toBeUndefined();
  expect(String((await once(answer, 'data'))[0])).toContain('data: ');
  answer.destroy();
});
