import { found } from '../../host/errors.ts';
import { handle } from '../../host/handler.ts';
import type { AppSelfHost, Plugin } from '../../host/host.ts';
import type { Store } from '../../store/store.ts';
import type { EventHub } from '../events/hub.ts';
import { DiscardJob, GetJobs, type JobStatus, JobsChanged, RetryJob } from './contracts.ts';
import { JobQueue } from './queue.ts';
import { queueMessages } from './queued-messages.ts';
import type { JobRecord } from './records.ts';

export { type Job, job } from './job.ts';
export { JobQueue };

export interface JobsOptions {
  /** Keeps the console's Jobs panel live. */
  readonly events?: EventHub;
  /** A queue that you start and stop yourself. Without it, the plugin runs one until the host closes. */
  readonly queue?: JobQueue;
}

const announceMs = 250;

/** Gives services the dependency `jobs`, and admins the operations of the Jobs panel. */
export const jobs =
  (store: Store, { events, queue: given }: JobsOptions = {}): Plugin =>
  (host) => {
    const queue = given ?? new JobQueue(store, { clock: host.clock });
    (host as AppSelfHost<{ jobs: JobQueue }>).provide({ jobs: () => queue });
    queueMessages(host, store, queue);
    if (events) announceChanges(queue, events);
    if (!given) {
      queue.start();
      host.onClose(() => queue.stop());
    }

    const toStatus = ({ Payload: _payload, Lease, IsFailed, ...record }: JobRecord): JobStatus => ({
      ...record,
      State: IsFailed ? 'Failed' : Lease ? 'Running' : 'Waiting',
      IsHandled: queue.isHandled(record.Kind),
    });

    host.add(function jobService() {
      return [
        handle(GetJobs, async ({ Size }) => {
          await queue.refresh();
          const failed = queue.list().filter(({ IsFailed }) => IsFailed);
          const waiting = queue.list().filter(({ IsFailed }) => !IsFailed);
          const Jobs = failed.concat(waiting).slice(0, Size).map(toStatus);
          return { Jobs, Waiting: waiting.length, Failed: failed.length };
        }),
        handle(RetryJob, async ({ Id }, call) => {
          found((await queue.retry(await call.transaction(store), Id)) || undefined);
        }),
        handle(DiscardJob, async ({ Id }, call) => {
          found((await queue.discard(await call.transaction(store), Id)) || undefined);
        }),
      ];
    });
  };

/** Once for a whole burst of changes. */
function announceChanges(queue: JobQueue, events: EventHub): void {
  let timer: NodeJS.Timeout | undefined;
  queue.onChange(() => {
    timer ??= setTimeout(() => {
      timer = undefined;
      events.publish(JobsChanged, () => ({}));
    }, announceMs).unref();
  });
}
