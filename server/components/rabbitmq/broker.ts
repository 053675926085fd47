// ServiceStack's exchanges and queues. They must be declared exactly as it does, or whoever comes second is refused.

import type { ChannelModel, ConfirmChannel, Options } from 'amqplib';

const exchanges = { direct: 'mx.servicestack', dead: 'mx.servicestack.dlq', topic: 'mx.servicestack.topic' };

export const queueOf = (name: string, kind: 'inq' | 'priorityq' | 'outq' | 'dlq'): string =>
  `mq:${name}.${kind}`;

/** Such a queue belongs to the connection that made it. */
const isTemporary = (queue: string): boolean => /^(amq\.|mq:tmp:)/i.test(queue);

const preconditionFailed = 406;

/** One connection to RabbitMQ. */
export class Broker {
  constructor(
    private readonly connection: ChannelModel,
    readonly channel: ConfirmChannel,
  ) {}

  async declareExchanges(): Promise<void> {
    await this.channel.assertExchange(exchanges.direct, 'direct', { durable: true });
    await this.channel.assertExchange(exchanges.dead, 'direct', { durable: true });
    await this.channel.assertExchange(exchanges.topic, 'topic', { durable: false });
  }

  /** On a channel of its own, since a refusal closes that. A queue that exists with other settings keeps them. */
  async declare(queue: string): Promise<void> {
    const isDead = queue.endsWith('.dlq');
    const deadLetterRoutingKey = queue.replace(/\.(inq|priorityq)$/, '.dlq');
    const options = isDead ? {} : { deadLetterExchange: exchanges.dead, deadLetterRoutingKey };
    const channel = (await this.connection.createChannel()).on('error', () => {});
    try {
      await channel.assertQueue(queue, { durable: true, ...options });
      await channel.close();
    } catch (error) {
      if ((error as { code?: number }).code !== preconditionFailed) throw error;
    }
  }

  async declareAndBind(queue: string): Promise<void> {
    await this.declare(queue);
    await this.channel.bindQueue(queue, queue.endsWith('.dlq') ? exchanges.dead : exchanges.direct, queue);
  }

  /** Resolves once the broker has it safe. */
  async send(queue: string, content: Buffer, options: Options.Publish): Promise<void> {
    // Any sender can name a queue for the reply, and one that we may not declare must not stop the consumer.
    if (!isTemporary(queue)) await this.declare(queue).catch(() => {});
    await this.publish('', queue, content, { ...options, persistent: true });
  }

  /** Reaches the queue only if a listener has declared it. */
  notify(queue: string, content: Buffer, options: Options.Publish): Promise<void> {
    return this.publish(exchanges.topic, queue, content, options);
  }

  private publish(exchange: string, key: string, content: Buffer, options: Options.Publish): Promise<void> {
    return new Promise((resolve, reject) => {
      this.channel.publish(exchange, key, content, options, (error: unknown) =>
        error ? reject(error) : resolve(),
      );
    });
  }
}
