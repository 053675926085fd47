import { connect } from 'amqplib';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { rabbitMq } from '../../server/components/rabbitmq/index.ts';
import { found } from '../../server/host/errors.ts';
import { handle } from '../../server/host/handler.ts';
import { idempotency, openStore } from '../../server/library.ts';
import { dto, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { notEmpty } from '../../server/schema/rules.ts';
import { until } from '../plugins/cache/servers.ts';
import { gate, startHost } from '../support/host.ts';
import { lacks } from '../support/needs.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';
import { startRabbitMq } from './broker.ts';
import { expectExample } from './examples.ts';

const request = { Name: text().check(notEmpty) };
const declare = (name) => message(name, { request, response: dto(`${name}Response`, { Result: text() }) });

describe.skipIf(lacks('rabbitmq'))('ticketrail/rabbitmq', () => {
  let broker;
  beforeAll(async () => void (broker = await startRabbitMq()));
  afterAll(() => broker.remove());

  async function serve(declared, handler, setUp = () => {}) {
    const plugin = await rabbitMq({ url: broker.url, messages: [declared], retries: 2, firstDelayMs: 1 });
    const started = await startHost((host) => setUp(host.use(plugin).add(() => [handle(declared, handler)])));
    onTestFinished(() => started.host.close());
    return started;
  }

  /** Declares and publishes as ServiceStack's producer does. */
  async function producer(name) {
    const connection = (await connect(broker.url)).on('error', () => {});
    onTestFinished(() => connection.close().catch(() => {}));
    const channel = await connection.createConfirmChannel();
    await channel.assertExchange('mx.servicestack', 'direct', { durable: true });
    async function publish(body, options, queue = `mq:${name}.inq`) {
      await channel.assertQueue(queue, {
        deadLetterExchange: 'mx.servicestack.dlq',
        deadLetterRoutingKey: `mq:${name}.dlq`,
      });
      await channel.bindQueue(queue, 'mx.servicestack', queue);
      const content = Buffer.from(typeof body === 'string' ? body : JSON.stringify(body));
      channel.publish('mx.servicestack', queue, content, { persistent: true, ...options });
      await channel.waitForConfirms();
    }
    async function take(queue) {
      // Asking for a queue that is not there yet closes the channel.
      const tryOnce = async () => {
        const asking = (await connection.createChannel()).on('error', () => {});
        return asking.get(queue, { noAck: true }).then(
          (got) => asking.close().then(() => got),
          () => false,
        );
      };
      const { content, properties } = await until(tryOnce);
      return { ...properties, text: String(content) };
    }
    const temporary = async () => (await channel.assertQueue(`mq:tmp:${name}`, { exclusive: true })).queue;
    const waiting = async (kind) => (await channel.checkQueue(`mq:${name}.${kind}`)).messageCount;
    return { channel, publish, take, temporary, waiting };
  }

  test("answers in the response's queue, or where the sender asks", async () => {
    const { publish, take, temporary } = await producer('Hello');
    await publish({ Name: 'early' }, { messageId: 'first' });
    await serve(
      declare('Hello'),
      ({ Name }) => ({ Result: `Hi ${Name}` }),
      (host) => host.responseFilter((response) => void (response.Result += '!')),
    );
    expect(await take('mq:HelloResponse.inq')).toMatchObject({
      text: '{"result":"Hi early!"}',
      correlationId: 'first',
      type: 'HelloResponse',
      deliveryMode: 2,
    });

    for (const replyTo of [await temporary(), 'mq:Elsewhere.inq']) {
      await publish(
        '{Name:Zoë}',
        { replyTo, correlationId: 'mine', contentType: 'application/jsv' },
        'mq:Hello.priorityq',
      );
      expect(await take(replyTo)).toMatchObject({ text: '{"result":"Hi Zoë!"}', correlationId: 'mine' });
    }
  });

  test("the manual's example does what it says", () =>
    expectExample('ticketrail/rabbitmq', { AMQP_URL: broker.url }));

  test('runs a GET message, quotes a text, and tells the out queue of what has no reply', async () => {
    const { channel, publish, take, temporary } = await producer('Greet');
    await channel.assertExchange('mx.servicestack.topic', 'topic', { durable: false });
    await channel.assertQueue('mq:Greet.outq', { durable: false });
    await channel.bindQueue('mq:Greet.outq', 'mx.servicestack.topic', 'mq:Greet.outq');
    await serve(message('Greet', { route: 'GET /greet', request, response: text() }), ({ Name }) => Name);
    await publish({ Name: 'a' }, { replyTo: await temporary() });
    await publish({ Name: 'b' });
    expect([(await take('mq:tmp:Greet')).text, (await take('mq:Greet.outq')).text]).toEqual([
      '"a"',
      '{"Name":"b"}',
    ]);
  });

  test('retries a failure, and moves what cannot succeed to the dead-letter queue', async () => {
    const { publish, take, temporary } = await producer('Work');
    const attempts = [];
    await serve(declare('Work'), ({ Name }) => {
      attempts.push(Name);
      if (Name === 'broken' || attempts.length < 3) throw new RangeError('secret');
      return found(Name === 'missing' ? undefined : { Result: Name });
    });
    await publish({ Name: 'flaky' });
    expect((await take('mq:WorkResponse.inq')).text).toBe('{"result":"flaky"}');

    const replyTo = await temporary();
    for (const [text, ErrorCode] of [
      ['{"Name":"broken"}', 'RangeError'],
      ['{"Name":"missing"}', 'NotFound'],
      ['{"Name":""}', 'NotEmpty'],
      ['{"Na', 'SerializationException'],
    ]) {
      await publish(text, { replyTo, expiration: 600_000, headers: { Shop: '7' } });
      const dead = await take('mq:Work.dlq');
      expect(dead).toMatchObject({ text, expiration: undefined, headers: { Shop: '7' } });
      expect(JSON.parse(dead.headers.Error)).toMatchObject({ ErrorCode });
      expect(JSON.parse((await take(replyTo)).text).ResponseStatus).toMatchObject({ ErrorCode });
    }
    expect(attempts).toEqual([...Array(3).fill('flaky'), ...Array(3).fill('broken'), 'missing']);
  });

  test('a reply that the broker refuses does not run the handler again', async () => {
    const { channel, publish, take } = await producer('Full');
    await channel.assertQueue('full', { maxLength: 0, arguments: { 'x-overflow': 'reject-publish' } });
    const handler = vi.fn(() => ({ Result: '' }));
    await serve(declare('Full'), handler);
    await publish({ Name: 'a' }, { replyTo: 'full' });
    expect([(await take('mq:Full.dlq')).text, handler.mock.calls.length]).toEqual(['{"Name":"a"}', 1]);
  });

  test('closing the host finishes the message in hand, and leaves the rest', async () => {
    const { publish, take, waiting } = await producer('Slow');
    const [entered, released] = [gate(), gate()];
    const { host } = await serve(declare('Slow'), ({ Name }) => {
      entered.open();
      return released.opened.then(() => ({ Result: Name }));
    });
    for (const Name of ['a', 'b']) await publish({ Name });
    await entered.opened;
    const closing = host.close();
    released.open();
    await closing;
    expect((await take('mq:SlowResponse.inq')).text).toBe('{"result":"a"}');
    await serve(declare('Slow'), ({ Name }) => ({ Result: Name }));
    expect([(await take('mq:SlowResponse.inq')).text, await waiting('inq')]).toEqual(['{"result":"b"}', 0]);
  });

  test('a broker that is killed during a commit delivers again, and the work is done once', {
    timeout: 180_000,
  }, async () => {
    const folder = scratchFolder();
    const store = await openStore(folder);
    onTestFinished(() => store.close().then(() => removeFolder(folder)));
    const [entered, released] = [gate(), gate()];
    const slowStore = {
      begin: async () => ({ commit: () => (entered.open(), released.opened), rollback() {} }),
    };
    const handled = [];
    const { logged } = await serve(
      declare('Pay'),
      async ({ Name }, call) => {
        await call.transaction(slowStore);
        return { Result: `${Name} ${handled.push(Name)}` };
      },
      (host) => host.use(idempotency(store)),
    );
    const { publish } = await producer('Pay');
    for (const Name of ['a', 'b']) await publish({ Name }, { messageId: Name });
    await entered.opened;
    await broker.kill();
    released.open();
    await broker.start();

    const { take, waiting } = await producer('Pay');
    const results = [(await take('mq:PayResponse.inq')).text, (await take('mq:PayResponse.inq')).text];
    expect([results, handled, await waiting('dlq')]).toEqual([
      ['{"result":"a 1"}', '{"result":"b 2"}'],
      ['a', 'b'],
      0,
    ]);
    expect(logged.filter(({ msg }) => /not being taken/.test(msg))).toHaveLength(1);
  });
});

test.each([
  [{ url: 'http://127.0.0.1' }, /must look like amqp/],
  [{ messages: ['Hello'] }, /List the messages/],
  [{ retries: -1 }, /retries must be a whole number from 0 to 20/],
])('refuses the options %o', (options, reason) =>
  expect(rabbitMq({ url: 'amqp://127.0.0.1:1', messages: [declare('Hello')], ...options })).rejects.toThrow(
    reason,
  ),
);
