import { createHmac, randomBytes } from 'node:crypto';
import type { DeliveryRecord, WebhookRecord } from './records.ts';

// As https://www.standardwebhooks.com describes. The tests verify it with that project's library.

const prefix = 'whsec_';
const oldSecretMs = 24 * 60 * 60_000;

export const newSecret = (): string => prefix + randomBytes(32).toString('base64');

export function signedHeaders(
  { MessageId, Body }: DeliveryRecord,
  { Secret, OldSecret, RotatedAt }: WebhookRecord,
  now: number,
): Record<string, string> {
  const timestamp = String(Math.floor(now / 1000));
  const secrets = OldSecret && now - Number(RotatedAt) < oldSecretMs ? [Secret, OldSecret] : [Secret];
  const sign = (secret: string): string =>
    createHmac('sha256', Buffer.from(secret.slice(prefix.length), 'base64'))
      .update(`${MessageId}.${timestamp}.${Body}`)
      .digest('base64');
  return {
    'webhook-id': MessageId,
    'webhook-timestamp': timestamp,
    'webhook-signature': secrets.map((secret) => `v1,${sign(secret)}`).join(' '),
  };
}
