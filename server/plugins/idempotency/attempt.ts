import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import type { Call } from '../../host/call.ts';
import { HttpError } from '../../host/errors.ts';
import type { Receipt } from './records.ts';

export const keptMs = 48 * 60 * 60_000;
const maxKeyLength = 255;
const cipherName = 'aes-256-ctr';
const ivBytes = 16;

export const hash = (...parts: string[]): Buffer =>
  createHash('sha256').update(JSON.stringify(parts)).digest();

/** The Idempotency-Key of a call, if it has one. */
export function idempotencyKeyOf({ ctx }: Call): string | undefined {
  const key = ctx.req.headers['idempotency-key'];
  if (typeof key !== 'string' || key === '') return undefined;
  if (key.length <= maxKeyLength) return key;
  const limit = `An Idempotency-Key may have at most ${maxKeyLength} characters.`;
  throw new HttpError(400, 'IdempotencyKeyTooLong', limit);
}

/** One sending of a request that has an Idempotency-Key. */
export class Attempt {
  /** Of its receipt. */
  readonly id: string;
  /** An answer may hold a device's key, so it is stored in a form that only the Idempotency-Key opens. */
  private readonly secret: Buffer;

  constructor(
    readonly call: Call,
    key: string,
    private readonly fingerprint: string,
    private readonly now: number,
  ) {
    // Two callers that both count from 1 must not get each other's answers.
    const sender = call.caller?.id ?? '';
    this.id = hash('id', sender, key).toString('base64url');
    this.secret = hash('secret', sender, key);
  }

  receiptFor(answer: string): Receipt {
    const iv = randomBytes(ivBytes);
    const sealed = Buffer.concat([iv, createCipheriv(cipherName, this.secret, iv).update(answer)]);
    return {
      Id: this.id,
      Fingerprint: this.fingerprint,
      Answer: sealed.toString('base64'),
      ExpiresAt: new Date(this.now + keptMs),
    };
  }

  /** The first answer, for as long as its receipt is stored. Throws if that is of another request. */
  replay(receipt: Receipt | undefined): string | undefined {
    if (!receipt) return undefined;
    if (receipt.Fingerprint !== this.fingerprint) {
      const problem = 'This Idempotency-Key was already used for a different request.';
      throw new HttpError(422, 'IdempotencyKeyReused', problem);
    }
    this.call.ctx.set('Idempotent-Replayed', 'true');
    const sealed = Buffer.from(receipt.Answer, 'base64');
    return createDecipheriv(cipherName, this.secret, sealed.subarray(0, ivBytes))
      .update(sealed.subarray(ivBytes))
      .toString();
  }
}
