import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { endpoint } from '../../server/host/handler.ts';
import { startHost } from '../support/host.ts';

const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Makes slow requests arrive together, each on its own connection. Gives the verbs handled in each turn. */
async function turnsOf(verbs) {
  const turns = [];
  let turn;
  function serve({ ctx }) {
    if (!turn) {
      turn = [];
      turns.push(turn);
      setImmediate(() => (turn = undefined));
    }
    turn.push(ctx.method);
    block(15);
    ctx.body = 'done';
  }
  let accepted = 0;
  const { host } = await startHost((host) =>
    host
      .onConnection(() => accepted++)
      .add(() => ['GET /', 'POST /'].map((route) => endpoint(route, { access: 'public' }, serve))),
  );
  const sockets = verbs.map(() => connect(host.address.port, '127.0.0.1'));
  await expect.poll(() => accepted === verbs.length && sockets.every(({ pending }) => !pending)).toBe(true);
  for (const [index, socket] of sockets.entries())
    socket.write(`${verbs[index]} / HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n`);
  block(15);
  for (const answer of await Promise.all(sockets.map(text)))
    expect(answer).toMatch(/^HTTP\/1.1 200 [^]*done$/);
  return turns;
}

test('slow reads that arrive together are spread over turns of the event loop', async () => {
  expect(await turnsOf(['GET', 'GET', 'GET', 'GET'])).toEqual([['GET'], ['GET'], ['GET'], ['GET']]);
});

test('writes do not wait behind them', async () => {
  const [first, ...later] = await turnsOf(['GET', 'GET', 'POST', 'GET', 'POST']);
  expect(first.filter((verb) => verb === 'POST')).toHaveLength(2);
  expect(later.flat()).toContain('GET');
});
