import type { AppSelfHost } from '../../host/host.ts';
import type { Change } from '../../store/driver.ts';
import type { Transaction } from '../../store/store.ts';
import { webhookLimits } from './contracts.ts';
import type { Deliveries, WebhookEvent } from './deliveries.ts';
import { webhookRecords } from './records.ts';
import type { WebhookTopic } from './topics.ts';

type Surroundings = Pick<AppSelfHost, 'clock' | 'logger'>;

/** `data` is JSON already. */
export const bodyOf = (type: string, now: number, data: string, flags?: object): string =>
  `${JSON.stringify({ type, timestamp: new Date(now), ...flags }).slice(0, -1)},"data":${data}}`;

async function eventOf(
  topic: WebhookTopic,
  { id, record }: Change,
  tx: Transaction,
  { clock, logger }: Surroundings,
): Promise<WebhookEvent> {
  const event = (data: string, flags?: object): WebhookEvent => ({
    Topic: topic.name,
    RecordId: String(id),
    Body: bodyOf(topic.name, clock(), data, flags),
  });
  try {
    const data = record && (await topic.toJson(record, tx));
    return data === undefined ? event(JSON.stringify({ id }), { isDeleted: true }) : event(data);
  } catch (err) {
    // A mistake in presenting a record must not keep that record from being stored.
    logger.error({ err }, `A webhook event of ${topic.name} goes out with only its id`);
    return event(JSON.stringify({ id }));
  }
}

/** Adds a delivery to the transaction for each change and each webhook that wants it. */
export async function queueEvents(
  tx: Transaction,
  changes: readonly Change[],
  topics: readonly WebhookTopic[],
  deliveries: Deliveries,
  surroundings: Surroundings,
): Promise<void> {
  if (!changes.some((change) => topics.some(({ table }) => table === change.table))) return;
  const webhooks = await tx.of(webhookRecords).allCached();
  if (webhooks.length === 0) return;
  const receivers = webhooks.map((webhook) => ({
    webhook,
    // One transaction's events all go or are all dropped, so that a large import fits an empty queue.
    isFull: deliveries.log.countWaiting(webhook.Id) >= webhookLimits.Waiting,
    dropped: 0,
  }));

  for (const change of changes) {
    for (const topic of topics.filter(({ table }) => table === change.table)) {
      let event: WebhookEvent | undefined;
      for (const receiver of receivers.filter(({ webhook }) => webhook.Topics.includes(topic.name))) {
        if (receiver.isFull) receiver.dropped++;
        else
          await deliveries.add(
            tx,
            receiver.webhook,
            (event ??= await eventOf(topic, change, tx, surroundings)),
          );
      }
    }
  }
  for (const { webhook, dropped } of receivers)
    if (dropped > 0) await tx.of(webhookRecords).put({ ...webhook, Dropped: webhook.Dropped + dropped });
}
