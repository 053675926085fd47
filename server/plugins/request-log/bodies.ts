import type { IncomingMessage } from 'node:http';
import type { Chunk } from '../../formats/codec.ts';
import { toJson } from '../../formats/json.ts';
import type { Call } from '../../host/call.ts';
import { ErrorResponse, type ResponseStatus } from '../../schema/errors.ts';
import { holdsSecrets, type Type } from '../../schema/type.ts';
import { type LoggedBody, redacted } from './contracts.ts';
import { keyPrefix, mentionsSecret, redactText, withoutKeys, withoutSecrets } from './redact.ts';

/** A `rewritten` body is a redacted one that is now JSON, whatever it was. */
export type Keeping = LoggedBody['Fidelity'] | 'rewritten';

export type Kept = readonly [content: Chunk, keeping?: Keeping];

const nothing: Kept = [''];
const withheld: Kept = ['', 'withheld'];
const maxFieldErrors = 50;
const maxMessageLength = 500;
const lateBodyMs = 1000;

function clip(content: Chunk, keeping: Keeping, limit: number): Kept {
  // No character of a string takes more than three bytes, so most need no counting.
  if (content.length * 3 <= limit || Buffer.byteLength(content) <= limit) return [content, keeping];
  const bytes = typeof content === 'string' ? Buffer.from(content.slice(0, limit)) : content;
  return [bytes.subarray(0, limit), 'clipped'];
}

// Each format escapes text in its own ways, so searching the bytes for a secret could miss it.
function rewrite(values: readonly unknown[], type: Type, batch: boolean, limit: number): Kept {
  const texts = values.map((value) => (value == null ? 'null' : toJson(withoutSecrets(value, type), type)));
  return clip(withoutKeys(batch ? `[${texts.join()}]` : texts.join()), 'rewritten', limit);
}

export function keepRequest(
  { message, requests, batch, requestFormat, ctx }: Call,
  body: Buffer | undefined,
  limit: number,
): Kept {
  if (!body?.length) return nothing;
  if (message && !message.upload && holdsSecrets(message.request))
    return requests.length > 0 ? rewrite(requests, message.request, batch, limit) : withheld;

  // Latin-1 gives every byte back as it was.
  const text = body.toString('latin1', 0, limit);
  const isOpaque = message
    ? requestFormat?.binary
    : /protobuf|msgpack|csv|utf-16/i.test(ctx.get('Content-Type'));
  if (isOpaque && !message && mentionsSecret(text.replaceAll('\0', ''))) return withheld;
  const safe = isOpaque ? withoutKeys(text, true) : redactText(text, message);
  if (safe === text) return clip(body, 'exact', limit);
  return [Buffer.from(safe, 'latin1'), body.length > limit ? 'clipped' : 'redacted'];
}

export function keepResponse(call: Call, error: ResponseStatus | undefined, limit: number): Kept {
  const { answer, message, ctx } = call;
  if (!answer?.length || ctx.req.method === 'HEAD' || ctx.res.statusCode === 304) return nothing;
  // An error may quote what it could not read.
  if (error && (message ? holdsSecrets(message.request) : call.body))
    return rewrite([{ ResponseStatus: error }], ErrorResponse.type, false, limit);
  if (!error && message?.responseIsSecret) return withheld;
  if (!error && message?.response && holdsSecrets(message.response))
    return rewrite(call.responses, message.response, call.batch, limit);

  const kept = clip(answer, (call.reply.body ?? ctx.body) === answer ? 'exact' : 'clipped', limit);
  const [content, keeping] = kept;
  const bytes =
    typeof content === 'string' ? content : Buffer.from(content.buffer, content.byteOffset, content.length);
  if (!bytes.includes(keyPrefix)) return kept;
  const text = bytes.toString('latin1');
  const safe = withoutKeys(text, call.format.binary);
  if (safe === text) return kept;
  return [
    typeof bytes === 'string' ? safe : Buffer.from(safe, 'latin1'),
    keeping === 'exact' ? 'redacted' : keeping,
  ];
}

export function keepError({ error, message, requests, body, ctx }: Call): ResponseStatus | undefined {
  if (!error) return undefined;
  const secrets: string[] = [];
  const isSensitive = message !== undefined && holdsSecrets(message.request);
  if (isSensitive) for (const request of requests) withoutSecrets(request, message.request, secrets);
  // Nothing was bound, so nobody knows which part of a quotation is the secret.
  const mayQuote =
    error.code === 'SerializationException' &&
    (message ? isSensitive : mentionsSecret(body?.toString('latin1') ?? ''));

  const safe = (text: string): string =>
    mayQuote
      ? `It could not be read. The reason is left out, since it may quote a secret sent to ${message?.name ?? withoutKeys(ctx.path)}.`
      : withoutKeys(secrets.reduce((rest, secret) => rest.replaceAll(secret, redacted), text)).slice(
          0,
          maxMessageLength,
        );
  const Errors = error.errors.slice(0, maxFieldErrors).map(({ ErrorCode, FieldName, Message }) => ({
    ErrorCode,
    FieldName: FieldName.slice(0, maxMessageLength),
    Message: safe(Message),
  }));
  return {
    ErrorCode: error.code,
    Message: safe(error.message),
    Errors: Errors.length > 0 ? Errors : undefined,
  };
}

/** The host refuses a request before it reads the body, which is just what its sender will want to see. */
export function readRefusedBody(req: IncomingMessage, limit: number): Promise<Buffer> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const collect = (chunk: Buffer): void => {
      chunks.push(chunk);
      if ((size += chunk.length) > limit) finish();
    };
    const finish = (): void => {
      clearTimeout(timer);
      req.off('data', collect).off('end', finish).off('close', finish);
      resolve(Buffer.concat(chunks));
    };
    const timer = setTimeout(finish, lateBodyMs).unref();
    req.on('data', collect).on('end', finish).on('close', finish);
  });
}
