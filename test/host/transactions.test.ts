import { describe, expect, test } from 'vitest';
import { Client } from '../../server/client/client.ts';
import { HttpError } from '../../server/host/errors.ts';
import { handle } from '../../server/host/handler.ts';
import { AppSelfHost } from '../../server/host/host.ts';
import { dto, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { notEmpty } from '../../server/schema/rules.ts';
import { recordingStore, startHost } from '../support/host.ts';

const Word = dto('Word', { Text: text() });
const Outer = message('Outer', { request: { Text: text() }, response: Word });
const Inner = message('Inner', { request: { Text: text().check(notEmpty) }, response: Word });

/** A host on which Outer does `outer`, and Inner writes and then refuses the text "no". */
async function start(outer) {
  const steps = [];
  const store = recordingStore(steps);
  async function inner({ Text }, call) {
    await call.transaction(store);
    call.status = 202;
    call.afterCommit(() => steps.push(`after ${Text}`));
    if (Text === 'no') throw new HttpError(409, 'Refused', 'Not that.');
    return { Text: `${call.message.name} ${Text}` };
  }
  const started = await startHost((host) =>
    host.add(() => [handle(Inner, inner), handle(Outer, (request, call) => outer(request, call, store))]),
  );
  return { ...started, steps };
}

describe('afterCommit', () => {
  test('runs after the commit of a whole batch, and never after a rollback', async () => {
    const { request, steps } = await start();
    await request('POST /api/Inner[]', [{ Text: 'a' }, { Text: 'b' }]);
    await request('POST /api/Inner[]', [{ Text: 'c' }, { Text: 'no' }]);
    expect(steps).toEqual(['begin', 'commit', 'after a', 'after b', 'begin', 'rollback']);
  });

  test('cannot fail the call, nor open a transaction that nobody would end', async () => {
    const { request, logged, steps } = await start((word, call, store) => {
      call.afterCommit(() => call.transaction(store));
      call.afterCommit(() => Promise.reject(new Error('Later')));
      return word;
    });
    expect((await request('POST /api/Outer', { Text: 'a' })).status).toBe(200);
    expect(logged.map(({ err }) => err.message)).toEqual([expect.stringContaining('has ended'), 'Later']);
    expect(steps).toEqual([]);
  });
});

describe('call.send', () => {
  test("runs another operation in the caller's transaction, and leaves the caller's status alone", async () => {
    const { request, steps } = await start(async (word, call, store) => {
      await call.transaction(store);
      return call.send(Inner, word);
    });
    expect(await request('POST /api/Outer', { Text: 'a' })).toMatchObject({
      status: 200,
      body: { text: 'Inner a' },
    });
    expect(steps).toEqual(['begin', 'commit', 'after a']);
  });

  test('undoes the whole call if the other fails after writing, even if that is caught', async () => {
    const { request, steps } = await start((word, call) => call.send(Inner, word).catch(() => word));
    expect((await request('POST /api/Outer', { Text: 'no' })).status).toBe(409);
    expect(steps).toEqual(['begin', 'rollback']);
  });

  test('lets the caller catch a broken rule, since nothing was written', async () => {
    const { request } = await start((word, call) =>
      call.send(Inner, word).catch(({ code }) => ({ Text: code })),
    );
    expect((await request('POST /api/Outer', { Text: '' })).body).toEqual({ text: 'NotEmpty' });
  });

  test.each([
    [Outer, 'nested in more than 32'],
    [message('Absent', {}), 'no operation named Absent'],
  ])('names a slip: %#', async (other, cause) => {
    const { request, logged } = await start((word, call) => call.send(other, word));
    expect((await request('POST /api/Outer', { Text: 'a' })).status).toBe(500);
    expect(logged[0].err.message).toContain(cause);
  });
});

test('a host is called without a port, and gives its services the logger', async () => {
  const lines = [];
  const host = new AppSelfHost('Test', { logger: { info: (_, line) => lines.push(line) } }).add(
    ({ logger }) => [handle(Inner, (word) => (logger.info({}, word.Text), word))],
  );
  expect(await new Client(host, { format: 'xml' }).send(Inner, { Text: 'a' })).toEqual({ Text: 'a' });
  expect(await (await host.fetch('/api/Inner?text=b')).json()).toEqual({ text: 'b' });
  expect([lines, host.address]).toEqual([['a', 'b'], undefined]);
});
