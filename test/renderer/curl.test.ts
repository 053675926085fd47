import { execFile, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { toCurl } from '../../renderer/http/curl.ts';
import { draftOf } from '../../renderer/http/draft.ts';
import { lacking } from '../support/needs.ts';

const skip = lacking('sh and curl', spawnSync('sh', ['-c', 'curl --version']).status === 0);

/** What a server receives when a shell runs the command. */
async function received(draft, env = {}) {
  let seen;
  const server = createServer(async (req, res) => {
    seen = { verb: req.method, path: req.url, headers: req.headers, body: await buffer(req) };
    res.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const command = toCurl(
    { verb: 'POST', path: '/', headers: [], ...draft },
    `http://127.0.0.1:${server.address().port}`,
  );
  await promisify(execFile)('sh', ['-c', command], { env: { PATH: process.env.PATH, ...env } });
  return { ...seen, command };
}

describe.skipIf(skip)('a curl line, run by a shell', () => {
  test.each([
    ['quotes and substitutions', `it's "$(echo no)" \`echo no\` $HOME !! \\n\nnext line\n`],
    ['what curl would take for a file', '@no-such-file'],
    ['control characters', '-a\r\n\tb\u001b[0m\u0003%s\u202e'],
    ['accents', 'Crème brûlée 🍮'],
    ['every byte', Uint8Array.from({ length: 256 }, (_, byte) => byte)],
  ])('sends a body of %s unchanged', async (_, body) => {
    const seen = await received({ body });
    expect(seen.body).toEqual(Buffer.from(body));
    expect(seen.headers['content-type']).toBeUndefined();
    expect(seen.command).not.toMatch(/[^\P{Cc}\n]/u);
  });

  test('keeps an awkward path and headers', async () => {
    const path = `/a/../b[]/{1,2}?q='$(echo)'&r=;`;
    const headers = [
      { Name: "X-It's", Value: `'; echo "$PATH" #` },
      { Name: 'X-Empty', Value: '' },
      { Name: 'X-Latin', Value: 'caf\xe9' },
    ];
    expect(await received({ verb: 'DELETE', path, headers })).toMatchObject({
      verb: 'DELETE',
      path,
      headers: { "x-it's": headers[0].Value, 'x-empty': '', 'x-latin': 'caf\xe9' },
    });
  });

  test('takes the key from a variable, and sends none without it', async () => {
    const draft = { verb: 'HEAD', needsKey: true };
    expect((await received(draft, { TICKETRAIL_KEY: 'k' })).headers.authorization).toBe('Bearer k');
    expect((await received(draft)).headers.authorization).toBeUndefined();
  });
});

test("a draft names no host, and has none of the sender's own headers", () => {
  const RequestHeaders = Object.entries({
    Host: 'other',
    Authorization: 'Bearer REDACTED',
    'Content-Length': '0',
    Accept: 'text/csv',
  }).map(([Name, Value]) => ({ Name, Value }));
  expect(draftOf({ Verb: 'GET', Url: 'http://other.example/products' }, { RequestHeaders })).toEqual({
    verb: 'GET',
    path: '/products',
    headers: [{ Name: 'Accept', Value: 'text/csv' }],
    needsKey: true,
  });
});
