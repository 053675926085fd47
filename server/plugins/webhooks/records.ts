import { date, dto, id, int, text } from '../../schema/field.ts';
import { collection, type RecordOf } from '../../store/collection.ts';
import { job } from '../jobs/job.ts';
import { deliveryFields, webhookFields } from './contracts.ts';

export const webhookRecords = collection(
  'webhooks',
  dto('WebhookRecord', {
    ...webhookFields,
    Secret: text(),
    OldSecret: text().optional(),
    RotatedAt: date().optional(),
    Dropped: int(),
  }),
  // A webhook in a backup may have been removed since, and must not get events again.
  { recoverFromBackup: false },
);
export type WebhookRecord = RecordOf<typeof webhookRecords>;

export const deliveryRecords = collection(
  'webhookDeliveries',
  dto('WebhookDeliveryRecord', {
    Id: id(),
    ...deliveryFields,
    Body: text(),
    JobId: id().optional().about('While it waits'),
    GivesUpAt: date().about('The first failure from then on is the last'),
  }),
  { recoverFromBackup: false },
);
export type DeliveryRecord = RecordOf<typeof deliveryRecords>;

const payload = dto('WebhookJob', { DeliveryId: id() });

// Neither counts attempts, because a delivery ends itself after a day.

/** In its webhook's queue, so a receiver that is down costs one attempt at a time however many events wait. */
export const deliverInOrder = job('DeliverWebhook', payload, {
  maxAttempts: Infinity,
  maxDelayMs: 5 * 60_000,
});

/** In no queue: for a test, a resend, or an event that the receiver refused, which must not hold up the others. */
export const deliverAlone = job('DeliverWebhookAlone', payload, {
  maxAttempts: Infinity,
  firstDelayMs: 2000,
});
