import { createHash, randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ConsumeMessage, Options } from 'amqplib';
import type { AppSelfHost } from '../../host/host.ts';
import { bind } from '../../schema/bind.ts';
import { ErrorResponse, ResponseStatus } from '../../schema/errors.ts';
import type { Message } from '../../schema/message.ts';
import { storedJson } from '../declared.ts';
import { type Broker, queueOf } from './broker.ts';

export interface Consumer {
  readonly host: AppSelfHost;
  readonly broker: Broker;
  readonly retries: number;
  readonly firstDelayMs: number;
  readonly headers: Readonly<Record<string, string>>;
  /** Aborts when the connection ends or the host closes. */
  readonly signal: AbortSignal;
}

/** amqplib leaves their types open. */
type Properties = Pick<Options.Publish, 'contentType' | 'messageId' | 'correlationId' | 'replyTo' | 'type'>;

const contentType = 'application/json';
const maxDelayMs = 60_000;
/** A header must fit in one frame. */
const maxErrorLength = 4000;

/** Where a response goes that no `replyTo` asked for. One named like its request would be handled again for ever. */
export const responseQueueOf = ({ name, response }: Message): string | undefined =>
  response?.kind === 'dto' && response.name !== name ? queueOf(response.name, 'inq') : undefined;

/** As an HTTP request within the process, so that guards, rules, filters, the commit and the log all apply. */
function call(
  { host, headers }: Consumer,
  { name, verbs }: Message,
  delivery: ConsumeMessage,
): Promise<Response> {
  const properties: Properties = delivery.properties;
  const id =
    properties.messageId && createHash('sha256').update(`${name} ${properties.messageId}`).digest('hex');
  return host.fetch(`/api/${name}?format=json`, {
    method: 'POST',
    body: new Uint8Array(delivery.content),
    headers: {
      ...headers,
      'Content-Type': properties.contentType?.replace(/[^ -~]/g, '') || contentType,
      'X-Http-Method-Override': verbs.includes('POST') ? 'POST' : (verbs[0] ?? 'POST'),
      ...(id && { 'Idempotency-Key': id }),
    },
  });
}

const isWorthRetrying = ({ status }: Response): boolean => status >= 500 || status === 408 || status === 429;

/** The 404 of `found` has no body. */
function errorOf({ status, statusText }: Response, body: string): ResponseStatus {
  const bare = { ErrorCode: statusText, Message: `The service answered ${status}.` };
  try {
    return (bind(ErrorResponse.type, JSON.parse(body)) as ErrorResponse).ResponseStatus ?? bare;
  } catch {
    return bare;
  }
}

function errorHeader(error: ResponseStatus): string {
  const whole = storedJson(ResponseStatus.type, error);
  const short = { ErrorCode: error.ErrorCode, Message: error.Message?.slice(0, maxErrorLength) };
  return whole.length <= maxErrorLength ? whole : storedJson(ResponseStatus.type, short);
}

/** Handles one delivery and sends what follows from it. The caller acknowledges it afterwards. */
export async function handleDelivery(
  consumer: Consumer,
  message: Message,
  delivery: ConsumeMessage,
): Promise<void> {
  const { host, broker, retries, firstDelayMs, signal } = consumer;
  let response = await call(consumer, message, delivery);
  let body = await response.text();
  for (let retry = 0; retry < retries && isWorthRetrying(response); retry++) {
    await sleep(Math.min(firstDelayMs * 2 ** retry, maxDelayMs), undefined, { signal });
    response = await call(consumer, message, delivery);
    body = await response.text();
  }

  const { messageId, correlationId, replyTo, ...properties } = delivery.properties as Properties;
  const answer = (queue: string, json: string, type?: string, headers?: object): Promise<void> =>
    broker.send(queue, Buffer.from(json), {
      contentType,
      type,
      headers,
      messageId: randomUUID(),
      correlationId: correlationId ?? messageId,
    });
  // An expiry would end its stay in the dead-letter queue, and CC and BCC would copy it to other queues.
  const original = {
    messageId,
    correlationId,
    replyTo,
    contentType: properties.contentType,
    type: message.name,
  };
  const { CC: _cc, BCC: _bcc, ...headers }: Record<string, unknown> = delivery.properties.headers ?? {};

  if (!response.ok) {
    const error = errorOf(response, body);
    const withError = { Error: errorHeader(error) };
    const queue = queueOf(message.name, 'dlq');
    await broker.send(queue, delivery.content, { ...original, headers: { ...headers, ...withError } });
    host.logger.warn({ queue, code: error.ErrorCode }, 'A message from RabbitMQ failed');
    if (replyTo)
      await answer(
        replyTo,
        storedJson(ErrorResponse.type, { ResponseStatus: error }),
        'ErrorResponse',
        withError,
      );
    return;
  }

  const { response: type } = message;
  const hasResponse = type !== undefined && response.status !== 204;
  const queue = replyTo || (hasResponse && responseQueueOf(message));
  if (!queue) return broker.notify(queueOf(message.name, 'outq'), delivery.content, original);
  if (!hasResponse) return answer(queue, '{}');
  // Over HTTP a text goes out bare.
  return answer(
    queue,
    type.kind === 'text' ? JSON.stringify(body) : body,
    type.kind === 'dto' ? type.name : undefined,
  );
}
