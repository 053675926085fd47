import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import { toJson } from '../../formats/json.ts';
import type { Call } from '../../host/call.ts';
import { HttpError } from '../../host/errors.ts';
import type { Plugin } from '../../host/host.ts';
import { bind } from '../../schema/bind.ts';
import type { Message } from '../../schema/message.ts';
import type { Store } from '../../store/store.ts';
import { receipts } from './records.ts';

const keptMs = 48 * 60 * 60_000;
const maxKeyLength = 255;

const hash = (...parts: string[]): Buffer => createHash('sha256').update(JSON.stringify(parts)).digest();

/**
 * Does a write once however often it is sent with the same Idempotency-Key, and repeats its first answer. The
 * receipt is part of the write's own transaction, so neither can exist without the other.
 */
export const idempotency =
  (store: Store): Plugin =>
  (host) =>
    host.intercept((call, next) => {
      const { message } = call;
      const key = call.ctx.req.headers['idempotency-key'];
      if (typeof key !== 'string' || key === '' || !message || message.readOnly || message.repeatable)
        return next();
      if (key.length > maxKeyLength) {
        throw new HttpError(
          400,
          'IdempotencyKeyTooLong',
          `An Idempotency-Key may have at most ${maxKeyLength} characters.`,
        );
      }
      return once({ store, call, message, key, now: host.clock() }, next);
    });

interface Attempt {
  readonly store: Store;
  readonly call: Call;
  readonly message: Message;
  readonly key: string;
  readonly now: number;
}

async function once(
  { store, call, message, key, now }: Attempt,
  next: () => Promise<readonly unknown[]>,
): Promise<readonly unknown[]> {
  // Two callers that both count from 1 must not get each other's answers.
  const sender = call.caller?.id ?? '';
  const id = hash('id', sender, key).toString('base64url');
  const secret = hash('secret', sender, key);
  const fingerprint = fingerprintOf(call, message);

  const tx = await call.transaction(store);
  const receipt = await tx.of(receipts).get(id);
  if (!receipt || receipt.ExpiresAt.getTime() <= now) {
    const responses = await next();
    const answer = seal(toJson(responses, message.batch.response), secret);
    await tx
      .of(receipts)
      .put({ Id: id, Fingerprint: fingerprint, Answer: answer, ExpiresAt: new Date(now + keptMs) });
    return responses;
  }
  if (receipt.Fingerprint !== fingerprint) {
    throw new HttpError(
      422,
      'IdempotencyKeyReused',
      'This Idempotency-Key was already used for a different request.',
    );
  }
  call.ctx.set('Idempotent-Replayed', 'true');
  return bind(message.batch.response, JSON.parse(unseal(receipt.Answer, secret))) as unknown[];
}

// Of the bound request, so that a retry may differ in spelling or format.
function fingerprintOf({ requests, verb, body }: Call, message: Message): string {
  const file = message.upload ? (body?.toString('base64') ?? '') : '';
  const route = message.routes.length > 0 ? verb : '';
  return hash(message.name, route, toJson(requests, message.batch.request), file).toString('base64url');
}

// An answer may hold a device's key, so it is stored in a form that only its Idempotency-Key opens.
const cipherName = 'aes-256-ctr';
const ivBytes = 16;

function seal(text: string, secret: Buffer): string {
  const iv = randomBytes(ivBytes);
  return Buffer.concat([iv, createCipheriv(cipherName, secret, iv).update(text)]).toString('base64');
}

function unseal(sealed: string, secret: Buffer): string {
  const bytes = Buffer.from(sealed, 'base64');
  return createDecipheriv(cipherName, secret, bytes.subarray(0, ivBytes))
    .update(bytes.subarray(ivBytes))
    .toString();
}
