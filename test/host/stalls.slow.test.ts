import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readBody } from '../../server/host/body.ts';
import { endpoint } from '../../server/host/handler.ts';
import { gate, startHost } from '../support/host.ts';

const head = (route, length = 0) =>
  `${route} HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${length}\r\n\r\n`;

/** One connection, seen from both ends. The host's looks happen only by `pass`. */
async function connectTo(serve) {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const accepted = gate();
  const served = gate();
  const { host } = await startHost((host) =>
    host.onConnection(accepted.open).add(() => [
      endpoint('POST /', { access: 'public' }, ({ ctx }) => {
        served.open();
        return serve(ctx);
      }),
    ]),
  );
  const near = connect(host.address.port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => void near.destroy());
  const far = await accepted.opened;
  async function send(bytes) {
    const expected = far.bytesRead + bytes.length;
    near.write(bytes);
    while (far.bytesRead < expected) await new Promise(setImmediate);
    await served.opened;
    await new Promise(setImmediate);
  }
  return { near, far, send, pass: (seconds) => vi.advanceTimersByTime(seconds * 1000) };
}

const count = async (ctx) => void (ctx.body = `${(await readBody(ctx.req)).length} bytes`);

test('a body that trickles gets 408', async () => {
  const { near, far, send, pass } = await connectTo(count);
  await send(head('POST /', 100));
  for (let second = 0; second < 15; second++) {
    pass(1);
    await send('x');
  }
  expect(far.destroyed).toBe(false);
  pass(1);
  expect(await text(near)).toMatch(/^HTTP\/1.1 408 /);
});

test('a slow body that keeps coming is taken', async () => {
  const { near, send, pass } = await connectTo(count);
  await send(head('POST /', 10_000));
  for (let piece = 0; piece < 5; piece++) {
    pass(10);
    await send('x'.repeat(2000));
  }
  expect(String(await once(near, 'data'))).toContain('10000 bytes');
});

test("neither the host's own slowness nor an idle connection is held against a caller", async () => {
  const work = gate();
  const { near, far, send, pass } = await connectTo((ctx) => work.opened.then(() => count(ctx)));
  await send(`${head('POST /', 4)}ab`);
  pass(60);
  work.open();
  await send('cd');
  expect(String(await once(near, 'data'))).toContain('4 bytes');
  pass(60);
  expect(far.destroyed).toBe(false);
});

test('an answer that nobody reads is dropped', async () => {
  const { far, send, pass } = await connectTo((ctx) => void (ctx.body = Buffer.alloc(64 * 2 ** 20)));
  await send(head('POST /'));
  pass(15);
  expect(far.destroyed).toBe(false);
  pass(1);
  expect(far.destroyed).toBe(true);
});

describe('on the real clock', () => {
  test('a connection that sends no headers, or half of them, is closed while others are served', async () => {
    const { host, request } = await startHost(() => {});
    const [silent, halting] = [1, 2].map(() => connect(host.address.port, '127.0.0.1'));
    halting.write('GET / HTTP/1.1\r\nHost: loc');
    const answers = Promise.all([silent, halting].map((socket) => text(socket)));
    expect((await request('GET /nowhere')).status).toBe(404);
    for (const answer of await answers) expect(answer).toMatch(/^HTTP\/1.1 408 /);
  });
});
