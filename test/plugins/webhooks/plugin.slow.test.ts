import { describe, expect, test, vi } from 'vitest';
import { handle } from '../../../server/host/handler.ts';
import { AppSelfHost } from '../../../server/host/host.ts';
import { createLogger } from '../../../server/host/logger.ts';
import { jobs } from '../../../server/plugins/jobs/index.ts';
import { webhookLimits } from '../../../server/plugins/webhooks/contracts.ts';
import { Webhooks } from '../../../server/plugins/webhooks/index.ts';
import { webhookTopic } from '../../../server/plugins/webhooks/topics.ts';
import { dto, id, text } from '../../../server/schema/field.ts';
import { message } from '../../../server/schema/message.ts';
import { collection } from '../../../server/store/collection.ts';
import { openStore } from '../../../server/store/open.ts';
import { transact } from '../../../server/store/store.ts';
import { request } from '../../support/request.ts';
import { faultsOf } from '../../support/restaurant.ts';
import { removeFolder, scratchFolder } from '../../support/scratch.ts';
import { answering, startReceiver } from './receiver.ts';

const Note = dto('Note', { Id: id(), Text: text() });
const notes = collection('notes', dto('NoteRecord', { Text: text(), Private: text().optional() }));
const AddNote = message('AddNote', { route: 'POST /notes', request: { Text: text() } });

const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 20 });
const hourMs = 60 * 60_000;

/** A host that knows only notes, and a receiver that is registered for them. */
async function open(onTestFinished, answer) {
  const folder = scratchFolder();
  const store = await openStore(folder);
  const [time, logged] = [{ aheadMs: 0 }, []];
  const logger = createLogger({ write: (line) => logged.push(JSON.parse(line)) });
  const plugin = new Webhooks(store, { topics: [webhookTopic('note', notes, Note)] });
  const host = new AppSelfHost('Notes', { logger, clock: () => Date.now() + time.aheadMs })
    .use(jobs(store), plugin.plugin)
    .add(() => [
      handle(AddNote, async ({ Text }, call) => {
        await (await call.transaction(store)).of(notes).add({ Text, Private: 'Not for others' });
        if (Text === 'fail') throw new Error('Rolled back');
      }),
    ]);
  const url = (await host.start('http://127.0.0.1:0/')).replace(/\/$/, '');
  onTestFinished(() =>
    host
      .close()
      .then(() => store.close())
      .then(() => removeFolder(folder)),
  );
  const send = (...args) => request(url, ...args);

  async function register(how, topics = ['note']) {
    const receiver = await startReceiver(how);
    onTestFinished(receiver.close);
    const { id, secret } = (await send('POST /webhooks', { url: receiver.url, topics })).body;
    const listed = async () =>
      (await send(`GET /webhooks/${id}/deliveries?size=1000`)).body.deliveries.reverse();
    const state = async () => (await send(`GET /webhooks/${id}`)).body;
    const settled = () => until(async () => (await state()).waiting === 0).then(listed);
    const texts = () => receiver.deliveries.map(({ event }) => event.data.text);
    return Object.assign(receiver, { secret, listed, state, settled, texts });
  }
  const add = (text) => send('POST /notes', { text });
  const addMany = (count) =>
    transact(store, async (tx) => {
      for (let left = count; left > 0; left--) await tx.of(notes).add({ Text: 'many' });
    });
  return { url, send, store, plugin, time, logged, add, addMany, register, receiver: await register(answer) };
}

describe.concurrent('a webhook', { timeout: 60_000 }, () => {
  test('gets each committed change with its record, signed, in order', async ({ onTestFinished }) => {
    const { add, store, receiver, register } = await open(onTestFinished);
    const other = await register();
    for (const text of ['Żurek "🍲"\n', 'fail']) await add(text);
    await transact(store, (tx) => tx.of(notes).put({ Id: 1, Text: 'Changed' }));
    await transact(store, (tx) => tx.of(notes).delete(1));
    expect(await receiver.settled()).toMatchObject(
      Array(3).fill({ state: 'Delivered', attempts: 1, statusCode: 200 }),
    );

    const envelope = { type: 'note', timestamp: expect.stringMatching(/^\d{4}-.*Z$/) };
    expect(receiver.deliveries.map(({ verify }) => verify(receiver.secret))).toEqual([
      { ...envelope, data: { id: 1, text: 'Żurek "🍲"\n' } },
      { ...envelope, data: { id: 1, text: 'Changed' } },
      { ...envelope, isDeleted: true, data: { id: 1 } },
    ]);
    expect(new Set(receiver.deliveries.map(({ id }) => id)).size).toBe(3);
    expect(() => receiver.deliveries[0].verify(other.secret)).toThrow('No matching signature');
  });

  test('with a bad URL or topic is refused, and its secret is shown once', async ({ onTestFinished }) => {
    const { send, receiver } = await open(onTestFinished);
    const faults = async (url, topics) => faultsOf(await send('POST /webhooks', { url, topics }));
    for (const url of [
      '',
      'nowhere',
      receiver.url.replace('http', 'ftp'),
      receiver.url.replace('//', '//a:b@'),
    ])
      expect(await faults(url, ['note'])).toEqual(['Url InvalidUrl']);
    expect(await faults(receiver.url, [])).toEqual(['Topics NotEmpty']);
    expect(await faults(receiver.url, ['NOTE', 'notes'])).toEqual(['Topics[1] UnknownTopic']);
    expect((await send('GET /webhooks')).body).toEqual({
      webhooks: [{ id: 1, url: receiver.url, topics: ['note'], waiting: 0, failed: 0, dropped: 0 }],
      topics: ['note'],
    });
  });

  test('signs with both secrets for a day after a rotation', async ({ onTestFinished }) => {
    const { send, add, time, receiver } = await open(onTestFinished);
    const { secret } = (await send('POST /webhooks/1/secret')).body;
    await add('a').then(receiver.settled);
    for (const each of [secret, receiver.secret])
      expect(receiver.deliveries[0].verify(each).type).toBe('note');
    time.aheadMs = 24 * hourMs;
    await add('b').then(receiver.settled);
    expect(receiver.deliveries[1].headers['webhook-signature']).toMatch(/^v1,\S+$/);
  });

  test.for([
    ['answers 503', answering(503)],
    ['drops the connection', (res) => res.destroy()],
    ['never answers', () => {}],
  ])(
    'whose receiver %s keeps its order and its ids, and holds up no other',
    async ([, failure], { onTestFinished }) => {
      const { add, receiver, register } = await open(onTestFinished, failure);
      const healthy = await register();
      const texts = Array.from({ length: 40 }, (_, index) => `note ${index}`);
      for (const text of texts) await add(text);
      await healthy.settled();
      expect(healthy.texts()).toEqual(texts);
      expect(new Set(receiver.texts())).toEqual(new Set(['note 0']));

      receiver.answer = answering(204);
      await receiver.settled();
      expect(receiver.texts().slice(-40)).toEqual(texts);
      const tries = receiver.deliveries.slice(0, -39);
      expect(tries.length).toBeGreaterThan(1);
      expect(new Set(tries.map(({ id, body }) => id + body)).size).toBe(1);
    },
  );

  test('retries a refused event beside the others, gives up after a day, and can resend it', async ({
    onTestFinished,
  }) => {
    const refuseFirst = (res, { event }) => answering(event.data.text === 'a' ? 422 : 200, 'No\nthanks')(res);
    const { send, add, time, plugin, receiver } = await open(onTestFinished, refuseFirst);
    for (const text of ['a', 'b']) await add(text);
    await until(async () => (await receiver.listed())[1].state === 'Delivered');
    expect(plugin.warnings()).toEqual([]);

    time.aheadMs = 23 * hourMs;
    await until(async () => Date.parse((await receiver.listed())[0].triedAt) > Date.now() + hourMs);
    expect((await receiver.listed())[0].state).toBe('Waiting');
    expect(plugin.warnings()).toHaveLength(1);
    time.aheadMs = 24 * hourMs;
    expect((await receiver.settled())[0]).toMatchObject({
      state: 'Failed',
      error: 'The receiver answered 422. No thanks',
    });
    expect((await send('GET /webhooks/1/deliveries?state=Failed')).body.total).toBe(1);

    receiver.answer = answering(200);
    await send('POST /webhooks/1/deliveries/1/resend');
    expect((await receiver.settled())[0]).toMatchObject({ state: 'Delivered' });
    const { messageId, body } = (await send('GET /webhooks/1/deliveries/1')).body;
    for (const delivery of [receiver.deliveries[0], receiver.deliveries.at(-1)])
      expect(delivery).toMatchObject({ id: messageId, body });
  });

  test('follows no redirect, reads little of an endless answer, and sends a test once', async ({
    onTestFinished,
  }) => {
    const { send, receiver } = await open(onTestFinished);
    const endless = (status) => (res) => {
      const more = () => res.write('x'.repeat(65_536), (error) => error || setImmediate(more));
      res.writeHead(status);
      more();
    };
    const upgrade = answering(101, undefined, { connection: 'upgrade', upgrade: 'other' });
    for (const answer of [
      answering(307, '', { location: '/elsewhere' }),
      endless(500),
      endless(200),
      upgrade,
    ]) {
      receiver.answer = answer;
      await send('POST /webhooks/1/test').then(receiver.settled);
    }
    expect((await receiver.listed()).map(({ state, error }) => [state, error])).toEqual([
      ['Failed', 'The receiver answered 307. Redirects are not followed.'],
      ['Failed', `The receiver answered 500. ${'x'.repeat(300)}`],
      ['Delivered', undefined],
      ['Failed', 'The receiver answered 101.'],
    ]);
    expect(receiver.deliveries.map(({ path, verify }) => [path, verify(receiver.secret).type])).toEqual(
      Array(4).fill(['/events', 'test']),
    );
  });

  test('that points at its own host is refused there, and goes on at a corrected URL', async ({
    onTestFinished,
  }) => {
    const { url, send, add, receiver } = await open(onTestFinished);
    await send('PUT /webhooks/1', { url: `${url}/notes?text=again`, topics: ['note'] });
    await add('a');
    await until(async () => (await receiver.state()).error?.includes('508'));
    await send('PUT /webhooks/1', { url: receiver.url, topics: ['note'] });
    await receiver.settled();
    expect(receiver.texts()).toEqual(['a']);
  });

  test('fails a delivery whose job is discarded, and takes its jobs along when removed', async ({
    onTestFinished,
  }) => {
    const { send, add, receiver } = await open(onTestFinished, answering(503));
    for (const text of ['a', 'b']) await add(text);
    await send('DELETE /jobs/2');
    await until(async () => (await receiver.listed())[1].error === 'Its job was discarded.');
    await send('DELETE /webhooks/1');
    await add('c');
    expect((await send('GET /jobs')).body.waiting).toBe(0);
    expect((await send('GET /webhooks/1/deliveries/1')).status).toBe(404);
  });

  test('keeps the latest of its delivered events', async ({ onTestFinished }) => {
    const { addMany, receiver } = await open(onTestFinished);
    await addMany(webhookLimits.Delivered + 2).then(receiver.settled);
    await until(async () => (await receiver.listed()).length === webhookLimits.Delivered);
    expect((await receiver.listed())[0].recordId).toBe('3');
  });

  test('can have a topic that a service offers, whose mistakes cost no record', async ({
    onTestFinished,
  }) => {
    const { send, add, plugin, logged, register } = await open(onTestFinished);
    const withdraw = plugin.offer(
      webhookTopic('shout', notes, Note, (note) => ({
        ...note,
        Text: note.Text.match(/\w+/)[0].toUpperCase(),
      })),
    );
    const receiver = await register(undefined, ['shout']);
    for (const text of ['hello', '?']) expect((await add(text)).status).toBeLessThan(300);
    withdraw();
    await add('unheard').then(receiver.settled);
    expect(receiver.deliveries.map(({ event }) => event.data)).toEqual([{ id: 1, text: 'HELLO' }, { id: 2 }]);
    expect(logged).toHaveLength(1);
    expect((await send('GET /webhooks')).body.topics).toEqual(['note']);
  });
});

test('a webhook with a full queue counts the events that it drops, and warns', { timeout: 60_000 }, async ({
  onTestFinished,
}) => {
  const { add, addMany, plugin, receiver, send } = await open(onTestFinished, answering(503));
  await addMany(webhookLimits.Waiting - 1);
  expect(plugin.warnings()).toEqual([]);
  for (const text of ['last', 'dropped', 'dropped']) expect((await add(text)).status).toBeLessThan(300);
  expect(await receiver.state()).toMatchObject({ waiting: webhookLimits.Waiting, dropped: 2 });
  expect(plugin.warnings()).toMatchObject([{ problem: expect.stringContaining('has dropped events') }]);
  await send('PUT /webhooks/1', { url: receiver.url, topics: ['note'] });
  expect(plugin.warnings()).toEqual([]);
});
