import type { Call } from '../../host/call.ts';
import type { AppSelfHost, Plugin } from '../../host/host.ts';
import { Mirror } from '../../store/mirror.ts';
import type { Store, Warning } from '../../store/store.ts';
import type { ClockWatch } from '../clock/watch.ts';
import type { EventHub } from '../events/hub.ts';
import type { JobQueue } from '../jobs/queue.ts';
import { WebhooksChanged } from './contracts.ts';
import { Deliveries } from './deliveries.ts';
import type { DeliveryLog } from './delivery-log.ts';
import { queueEvents } from './events.ts';
import { type WebhookRecord, webhookRecords } from './records.ts';
import { webhookHandlers } from './service.ts';
import type { WebhookTopic } from './topics.ts';

export interface WebhooksOptions {
  /** Services can offer more, through the dependency `webhooks`. */
  readonly topics?: readonly WebhookTopic[];
  /** Keeps the console's Webhooks view live. */
  readonly events?: EventHub;
  /** @internal With it, a clock that jumps ahead does not end the retries. */
  readonly clockWatch?: ClockWatch;
}

const announceMs = 250;
const warnAfterMs = 15 * 60_000;

const receiverFailing: Warning = {
  problem: "A webhook's receiver is not taking its events.",
  advice: 'Webhooks, in the console, says why.',
};
const eventsDropped: Warning = {
  problem: 'A webhook has dropped events, because too many were waiting.',
  advice: 'Have its receiver read the records again. Then save the webhook, under Webhooks in the console.',
};

/** Posts the changes of records to the URLs that admins register. */
export class Webhooks {
  private topics: readonly WebhookTopic[];
  private log?: DeliveryLog;
  private registered?: Mirror<WebhookRecord>;
  private clock = Date.now;

  constructor(
    private readonly store: Store,
    private readonly options: WebhooksOptions = {},
  ) {
    this.topics = options.topics ?? [];
  }

  /** Use it after the `jobs` plugin. */
  readonly plugin: Plugin = (host) => {
    const start = (jobs: JobQueue): Deliveries => this.start(host, jobs);
    const topicNames = (): string[] => this.current().map(({ name }) => name);
    const { store } = this;
    (host as AppSelfHost<{ jobs: JobQueue; webhooks: Webhooks }>)
      .provide({ webhooks: () => this })
      .add(function webhookService({ jobs, clock }) {
        return webhookHandlers({ store, clock, deliveries: start(jobs), topicNames });
      });
  };

  /** Takes the place of any earlier topic of that name. Gives the way to withdraw it. */
  offer(topic: WebhookTopic): () => void {
    this.topics = [...this.topics, topic];
    return () => void (this.topics = this.topics.filter((other) => other !== topic));
  }

  /** Anyone may read these, so they name no URL. */
  warnings(): Warning[] {
    const since = this.clock() - warnAfterMs;
    const isFailing = this.log
      ?.all()
      .some(({ State, CreatedAt, Error }) => State === 'Waiting' && Error && +CreatedAt < since);
    const hasDropped = this.registered?.all().some(({ Dropped }) => Dropped > 0);
    return [...(isFailing ? [receiverFailing] : []), ...(hasDropped ? [eventsDropped] : [])];
  }

  private start(host: AppSelfHost, jobs: JobQueue): Deliveries {
    const deliveries = new Deliveries(this.store, jobs, host.clock, this.options.clockWatch);
    const registered = new Mirror(this.store, webhookRecords);
    this.log = deliveries.log;
    this.registered = registered;
    this.clock = host.clock;
    this.announceChanges(deliveries.log);
    host
      .onRequest((call) => refuseOwnDelivery(call, deliveries.log))
      .every(2000, () => deliveries.tidy())
      .every(2000, () => this.store.health().available && registered.load())
      .onClose(
        this.store.beforeCommit((tx, changes) => queueEvents(tx, changes, this.current(), deliveries, host)),
      );
    return deliveries;
  }

  private current(): WebhookTopic[] {
    return [...new Map(this.topics.map((topic) => [topic.name, topic])).values()];
  }

  /** Once for a whole burst of changes. */
  private announceChanges(log: DeliveryLog): void {
    const { events } = this.options;
    if (!events) return;
    let timer: NodeJS.Timeout | undefined;
    const announce = (): void => {
      timer ??= setTimeout(() => {
        timer = undefined;
        events.publish(WebhooksChanged, () => ({}));
      }, announceMs).unref();
    };
    log.onChange(announce);
    this.store.of(webhookRecords).subscribe(announce);
  }
}

/** A delivery that wrote to this store would cause the next one, without end. */
function refuseOwnDelivery({ ctx }: Call, log: DeliveryLog): boolean {
  const messageId = ctx.req.headers['webhook-id'];
  if (!messageId || !log.all().some(({ MessageId }) => MessageId === messageId)) return false;
  ctx.status = 508;
  ctx.body = 'A webhook cannot point at the host that sends it.';
  return true;
}

/** Needs the `jobs` plugin before it. Gives services the dependency `webhooks`, and admins its operations. */
export const webhooks = (store: Store, options?: WebhooksOptions): Plugin =>
  new Webhooks(store, options).plugin;
