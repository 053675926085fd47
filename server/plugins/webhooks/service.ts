import { found, HttpError, refuseInvalid } from '../../host/errors.ts';
import { handle, type Service } from '../../host/handler.ts';
import type { Source, Store } from '../../store/store.ts';
import { jobRecords } from '../jobs/records.ts';
import {
  CreateWebhook,
  DeleteWebhook,
  GetWebhook,
  GetWebhookDeliveries,
  GetWebhookDelivery,
  GetWebhooks,
  ResendWebhookDelivery,
  RotateWebhookSecret,
  TestWebhook,
  UpdateWebhook,
  type Webhook,
  webhookLimits,
} from './contracts.ts';
import type { Deliveries } from './deliveries.ts';
import { bodyOf } from './events.ts';
import { type DeliveryRecord, deliveryRecords, type WebhookRecord, webhookRecords } from './records.ts';
import { newSecret } from './signature.ts';
import { testTopic } from './topics.ts';

type Settings = Pick<WebhookRecord, 'Url' | 'Topics'>;

/** Gives them in the spelling that is stored. */
function checked({ Url, Topics }: Settings, known: readonly string[]): Settings {
  const names = Topics.map((sent) => known.find((name) => name.toLowerCase() === sent.trim().toLowerCase()));
  const Message = `A topic must be one of: ${known.join(', ') || 'none, since no service offers any'}.`;
  refuseInvalid(
    names.flatMap((name, at) =>
      name ? [] : { ErrorCode: 'UnknownTopic', FieldName: `Topics[${at}]`, Message },
    ),
  );
  return { Url: new URL(Url).href, Topics: [...new Set(names.flatMap((name) => name ?? []))] };
}

async function deliveryIn(
  source: Source,
  { WebhookId, Id }: { WebhookId: number; Id: number },
): Promise<DeliveryRecord> {
  const delivery = await source.of(deliveryRecords).get(Id);
  return found(delivery?.WebhookId === WebhookId ? delivery : undefined);
}

interface Parts {
  readonly store: Store;
  readonly clock: () => number;
  readonly deliveries: Deliveries;
  readonly topicNames: () => string[];
}

export function webhookHandlers({ store, clock, deliveries, topicNames }: Parts): ReturnType<Service> {
  const { log } = deliveries;

  function toWebhook({ Id, Url, Topics, Dropped }: WebhookRecord): Webhook {
    const own = log.of(Id);
    const latest = own.reduce<DeliveryRecord | undefined>(
      (known, other) => (Number(other.TriedAt) >= Number(known?.TriedAt ?? 0) ? other : known),
      undefined,
    );
    const Failed = own.filter(({ State, Topic }) => State === 'Failed' && Topic !== testTopic).length;
    return { Id, Url, Topics, Waiting: log.countWaiting(Id), Failed, Dropped, Error: latest?.Error };
  }

  return [
    handle(GetWebhooks, async () => {
      await log.refresh();
      return { Webhooks: (await store.of(webhookRecords).all()).map(toWebhook), Topics: topicNames() };
    }),

    handle(GetWebhook, async ({ Id }) => {
      await log.refresh();
      return toWebhook(found(await store.of(webhookRecords).get(Id)));
    }),

    handle(CreateWebhook, async (request, call) => {
      const settings = checked(request, topicNames());
      const stored = (await call.transaction(store)).of(webhookRecords);
      if ((await stored.all()).length >= webhookLimits.webhooks)
        throw new HttpError(
          409,
          'TooManyWebhooks',
          `There may be at most ${webhookLimits.webhooks} webhooks.`,
        );
      const { Id, Secret } = await stored.add({ ...settings, Secret: newSecret(), Dropped: 0 });
      return { Id, Secret, ...settings };
    }),

    handle(UpdateWebhook, async (request, call) => {
      const tx = await call.transaction(store);
      const old = found(await tx.of(webhookRecords).get(request.Id));
      // It may keep a topic whose service is not running just now.
      const webhook = {
        ...old,
        ...checked(request, [...new Set([...topicNames(), ...old.Topics])]),
        Dropped: 0,
      };
      await tx.of(webhookRecords).put(webhook);
      await deliveries.retryNow(tx, webhook);
      return toWebhook(webhook);
    }),

    handle(DeleteWebhook, async ({ Id }, call) => {
      const tx = await call.transaction(store);
      found((await tx.of(webhookRecords).delete(Id)) || undefined);
      await deliveries.removeAll(tx, Id);
    }),

    handle(RotateWebhookSecret, async ({ Id }, call) => {
      const stored = (await call.transaction(store)).of(webhookRecords);
      const old = found(await stored.get(Id));
      const Secret = newSecret();
      await stored.put({ ...old, Secret, OldSecret: old.Secret, RotatedAt: new Date(clock()) });
      return { Secret };
    }),

    handle(TestWebhook, async ({ Id }, call) => {
      const tx = await call.transaction(store);
      const webhook = found(await tx.of(webhookRecords).get(Id));
      return deliveries.add(tx, webhook, { Topic: testTopic, Body: bodyOf(testTopic, clock(), '{}') });
    }),

    handle(GetWebhookDeliveries, async ({ WebhookId, State, Page, Size }) => {
      found(await store.of(webhookRecords).get(WebhookId));
      await log.refresh();
      const all = log.of(WebhookId).filter((delivery) => !State || delivery.State === State);
      return { Deliveries: all.reverse().slice((Page - 1) * Size, Page * Size), Total: all.length };
    }),

    handle(GetWebhookDelivery, async (request) => {
      const delivery = await deliveryIn(store, request);
      return { ...delivery, NextTryAt: (await store.of(jobRecords).get(delivery.JobId ?? 0))?.RunAt };
    }),

    handle(ResendWebhookDelivery, async (request, call) => {
      const tx = await call.transaction(store);
      const webhook = found(await tx.of(webhookRecords).get(request.WebhookId));
      await deliveries.resend(tx, webhook, await deliveryIn(tx, request));
    }),
  ];
}
