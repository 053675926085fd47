// ticketrail/rabbitmq: feeds a host's handlers from ServiceStack's queues.

import { once, setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ChannelModel } from 'amqplib';
import type { AppSelfHost, Plugin } from '../../host/host.ts';
import { importPeer } from '../../plugins/peer.ts';
import type { Message } from '../../schema/message.ts';
import { Broker, queueOf } from './broker.ts';
import { handleDelivery, responseQueueOf } from './delivery.ts';

export interface RabbitMqOptions {
  /** `amqp://user:password@host:5672/vhost`, or `amqps://…`. */
  readonly url: string;
  /** Whoever can publish to the broker can call these. */
  readonly messages: readonly Message[];
  /** Further attempts after a 5xx, 408 or 429. */
  readonly retries?: number;
  /** The pause before the first retry. It doubles, up to a minute. */
  readonly firstDelayMs?: number;
  /** How many messages of one queue are handled at once. Only 1 keeps their order. */
  readonly concurrency?: number;
  /** Sent with each call, for a guard that wants a key. */
  readonly headers?: Readonly<Record<string, string>>;
}

const reconnectMs = 1000;
const connectMs = 5000;
const closeMs = 10_000;

function withDefaults(options: RabbitMqOptions): Required<RabbitMqOptions> {
  const { url, messages, retries = 3, firstDelayMs = 1000, concurrency = 1, headers = {} } = options;
  if (!/^amqps?:\/\/./.test(url))
    throw new TypeError('The address must look like amqp://user:password@host:5672.');
  if (!messages?.length || !messages.every((message) => message?.request))
    throw new TypeError('List the messages to take from RabbitMQ: messages: [Hello].');
  // RabbitMQ takes back a message that stays unacknowledged for 30 minutes.
  const ranges = {
    retries: [retries, 0, 20],
    firstDelayMs: [firstDelayMs, 0, 60_000],
    concurrency: [concurrency, 1, 1000],
  } as const;
  for (const [name, [value, min, max]] of Object.entries(ranges)) {
    if (!Number.isInteger(value) || value < min || value > max)
      throw new RangeError(`${name} must be a whole number from ${min} to ${max}, not ${value}.`);
  }
  return { url, messages, retries, firstDelayMs, concurrency, headers };
}

/** Consumes until `end` is aborted, by the caller or by a failure. What is unacknowledged then is delivered again. */
async function consume(
  host: AppSelfHost,
  connection: ChannelModel,
  options: Required<RabbitMqOptions>,
  end: AbortController,
  onReady: () => void,
): Promise<void> {
  const { signal } = end;
  const fail = (error?: unknown): void => end.abort(error ?? new Error('RabbitMQ closed the connection.'));
  const running = new Set<Promise<void>>();
  connection.on('error', fail).on('close', fail);
  try {
    const channel = (await connection.createConfirmChannel()).on('error', fail);
    const broker = new Broker(connection, channel);
    await channel.prefetch(options.concurrency);
    await broker.declareExchanges();
    for (const message of options.messages) {
      const { name } = message;
      if (!host.operation(name)) throw new TypeError(`This host has no operation named ${name}.`);
      const inputs = [queueOf(name, 'priorityq'), queueOf(name, 'inq')];
      for (const queue of [queueOf(name, 'dlq'), responseQueueOf(message), ...inputs])
        if (queue) await broker.declareAndBind(queue);
      for (const queue of inputs) {
        await channel.consume(queue, (delivery) => {
          if (!delivery) return fail(new Error(`The queue ${queue} was deleted.`));
          if (signal.aborted) return;
          const work: Promise<void> = handleDelivery({ ...options, host, broker, signal }, message, delivery)
            .then(
              () => channel.ack(delivery),
              (err: unknown) => {
                signal.throwIfAborted();
                // Delivered again, it would fail again. The broker moves it to the dead-letter queue.
                channel.reject(delivery, false);
                host.logger.error({ err, queue }, 'The outcome of a message could not be sent to RabbitMQ');
              },
            )
            .catch(fail)
            .finally(() => running.delete(work));
          running.add(work);
        });
      }
    }
    onReady();
    if (!signal.aborted) await once(signal, 'abort');
    await Promise.all(running);
    // Closing the connection alone could overtake the last acknowledgements.
    await channel.close().catch(() => {});
  } catch (error) {
    fail(error);
    await Promise.all(running);
  }
  await connection.close().catch(() => {});
}

/** Connects in the background, and again after every failure, until the host closes. */
export async function rabbitMq(given: RabbitMqOptions): Promise<Plugin> {
  const { connect } = await importPeer('amqplib', () => import('amqplib'));
  const options = withDefaults(given);

  return (host) => {
    let end = new AbortController();
    let [isClosed, isReported] = [false, false];

    async function run(): Promise<void> {
      while (!isClosed) {
        end = new AbortController();
        setMaxListeners(0, end.signal);
        await connect(options.url, { timeout: connectMs }).then(
          (connection) => consume(host, connection, options, end, () => (isReported = false)),
          (error: unknown) => end.abort(error),
        );
        if (isClosed) return;
        if (!isReported)
          host.logger.warn(
            { err: end.signal.reason as unknown },
            'Messages from RabbitMQ are not being taken',
          );
        isReported = true;
        await sleep(reconnectMs);
      }
    }

    const running = run();
    host.onClose(() => {
      isClosed = true;
      end.abort();
      // A broker that hangs must not keep the host from closing.
      return Promise.race([running, sleep(closeMs, undefined, { ref: false })]);
    });
  };
}
