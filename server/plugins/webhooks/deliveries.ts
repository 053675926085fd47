import { randomUUID } from 'node:crypto';
import { type Store, type Transaction, transact } from '../../store/store.ts';
import type { ClockWatch } from '../clock/watch.ts';
import type { Attempt } from '../jobs/job.ts';
import type { JobQueue } from '../jobs/queue.ts';
import { jobRecords } from '../jobs/records.ts';
import { webhookLimits } from './contracts.ts';
import { DeliveryLog } from './delivery-log.ts';
import { type Outcome, post } from './post.ts';
import {
  type DeliveryRecord,
  deliverAlone,
  deliverInOrder,
  deliveryRecords,
  type WebhookRecord,
  webhookRecords,
} from './records.ts';
import { signedHeaders } from './signature.ts';
import { testTopic } from './topics.ts';

export type WebhookEvent = Pick<DeliveryRecord, 'Topic' | 'RecordId' | 'Body'>;

const triedForMs = 24 * 60 * 60_000;
/** These say that the receiver is down or busy, so later events would fare no better. */
const outageStatuses = [408, 429, 502, 503, 504];

const isRefusal = ({ StatusCode, Error }: Outcome): boolean =>
  Error !== undefined && StatusCode !== undefined && !outageStatuses.includes(StatusCode);

/** Queues events, sends them, and keeps the record of what became of each. */
export class Deliveries {
  readonly log: DeliveryLog;
  private isTidy = false;

  constructor(
    private readonly store: Store,
    private readonly jobs: JobQueue,
    private readonly clock: () => number,
    private readonly clockWatch?: ClockWatch,
  ) {
    this.log = new DeliveryLog(store);
    this.log.onChange(() => (this.isTidy = false));
    jobs.onChange(() => (this.isTidy = false));
    for (const kind of [deliverInOrder, deliverAlone])
      jobs.handle(kind, ({ DeliveryId }, attempt) =>
        this.attempt(DeliveryId, attempt, kind === deliverInOrder),
      );
  }

  async add(tx: Transaction, webhook: WebhookRecord, event: WebhookEvent): Promise<DeliveryRecord> {
    const now = new Date(this.clock());
    const delivery = await tx.of(deliveryRecords).add({
      ...event,
      WebhookId: webhook.Id,
      // Random, since a receiver may hear from several stores, or from one that was started anew.
      MessageId: `msg_${randomUUID().replaceAll('-', '')}`,
      State: 'Waiting',
      CreatedAt: now,
      Attempts: 0,
      GivesUpAt: this.deadlineOf(event),
    });
    return this.queue(tx, webhook, delivery, event.Topic !== testTopic);
  }

  /** One that is being retried keeps its job, and with it its place in the queue. */
  async resend(tx: Transaction, webhook: WebhookRecord, delivery: DeliveryRecord): Promise<void> {
    const job = delivery.JobId && (await tx.of(jobRecords).get(delivery.JobId));
    if (job && delivery.State === 'Waiting' && job.Attempts > 0) {
      if (!job.Lease) await this.jobs.retry(tx, job.Id);
      return;
    }
    if (job) await this.jobs.discard(tx, job.Id);
    await this.queue(
      tx,
      webhook,
      { ...delivery, State: 'Waiting', GivesUpAt: this.deadlineOf(delivery) },
      false,
    );
  }

  /** For when the receiver may be back, or has a new URL. */
  async retryNow(tx: Transaction, webhook: WebhookRecord): Promise<void> {
    for (const { Id, WebhookId, State, Attempts } of this.log.all()) {
      if (WebhookId !== webhook.Id || State !== 'Waiting' || Attempts === 0) continue;
      const delivery = await tx.of(deliveryRecords).get(Id);
      if (delivery?.State === 'Waiting') await this.resend(tx, webhook, delivery);
    }
  }

  async removeAll(tx: Transaction, webhookId: number): Promise<void> {
    for (const { Id, WebhookId, JobId } of await tx.of(deliveryRecords).all()) {
      if (WebhookId !== webhookId) continue;
      await tx.of(deliveryRecords).delete(Id);
      if (JobId) await this.jobs.discard(tx, JobId);
    }
  }

  /** Forgets the oldest finished deliveries, and fails those whose job an admin has discarded. */
  async tidy(): Promise<void> {
    if (this.isTidy || !this.store.health().available) return;
    await this.log.load();
    this.isTidy = true;
    const jobIds = new Set<number | undefined>(this.jobs.list().map(({ Id }) => Id));
    const counts = new Map<string, number>();
    const doubtful = this.log
      .all()
      .reverse()
      .filter(({ WebhookId, State, JobId }) => {
        if (State === 'Waiting') return !jobIds.has(JobId);
        const key = `${WebhookId} ${State}`;
        counts.set(key, (counts.get(key) ?? 0) + 1);
        return (counts.get(key) ?? 0) > webhookLimits[State];
      });
    if (doubtful.length === 0) return;
    await transact(this.store, async (tx) => {
      for (const { Id, State } of doubtful) {
        const delivery = await tx.of(deliveryRecords).get(Id);
        if (delivery?.State !== State) continue;
        if (State !== 'Waiting') await tx.of(deliveryRecords).delete(Id);
        else if (!(await tx.of(jobRecords).get(delivery.JobId ?? 0)))
          await tx
            .of(deliveryRecords)
            .put({ ...delivery, State: 'Failed', JobId: undefined, Error: 'Its job was discarded.' });
      }
    });
  }

  private isOverdue({ GivesUpAt }: DeliveryRecord): boolean {
    return Math.max(0, this.clockWatch?.timeForAge(triedForMs) ?? this.clock()) >= GivesUpAt.getTime();
  }

  private deadlineOf({ Topic }: WebhookEvent): Date {
    return new Date(Topic === testTopic ? 0 : this.clock() + triedForMs);
  }

  private async queue(
    tx: Transaction,
    { Id, Url }: WebhookRecord,
    delivery: DeliveryRecord,
    isInOrder: boolean,
  ): Promise<DeliveryRecord> {
    // The rest of a URL may hold a token.
    const title = `Send ${[delivery.Topic, delivery.RecordId].join(' ').trim()} to ${new URL(Url).host}`;
    const [kind, queue] = isInOrder ? [deliverInOrder, `webhook ${Id}`] : [deliverAlone];
    const queued = {
      ...delivery,
      JobId: await this.jobs.add(tx, kind, { DeliveryId: delivery.Id }, { title, queue }),
    };
    await tx.of(deliveryRecords).put(queued);
    return queued;
  }

  private async attempt(
    deliveryId: number,
    { id, signal }: Attempt<unknown>,
    isInOrder: boolean,
  ): Promise<void> {
    const { store, clock } = this;
    const delivery = await store.of(deliveryRecords).get(deliveryId);
    const webhook = delivery && (await store.of(webhookRecords).get(delivery.WebhookId));
    if (!webhook || delivery?.JobId !== id) return;
    const outcome = await post(webhook.Url, signedHeaders(delivery, webhook, clock()), delivery.Body, signal);

    const isRetried = await transact(store, async (tx) => {
      const current = await tx.of(deliveryRecords).get(deliveryId);
      if (current?.JobId !== id) return false;
      const { StatusCode, Error } = outcome;
      const State = !Error ? 'Delivered' : this.isOverdue(current) ? 'Failed' : 'Waiting';
      const tried = {
        ...current,
        State,
        StatusCode,
        Error,
        Attempts: current.Attempts + 1,
        TriedAt: new Date(clock()),
      } as const;
      const leavesQueue = State === 'Waiting' && isInOrder && isRefusal(outcome);
      if (leavesQueue) await this.queue(tx, webhook, tried, false);
      else await tx.of(deliveryRecords).put({ ...tried, JobId: State === 'Waiting' ? id : undefined });
      if (State === 'Delivered' && tried.Topic === testTopic) await this.retryNow(tx, webhook);
      return State === 'Waiting' && !leavesQueue;
    });
    if (isRetried) throw new Error(outcome.Error);
  }
}
