import type { Call, UnitOfWork } from '../../host/call.ts';
import type { AppSelfHost, Plugin } from '../../host/host.ts';
import { RESET } from '../../store/driver.ts';
import type { Store } from '../../store/store.ts';
import { CacheClient } from './client.ts';
import { answerConditionally } from './etag.ts';

export { CacheRefused } from './address.ts';
export { CacheClient } from './client.ts';
export { openCache } from './open.ts';

export interface CacheOptions {
  /** From `openCache`; in memory when absent. Services get it as `cache`. */
  readonly client?: CacheClient;
  /** Its changes drop groups, whichever host or restore made them. */
  readonly store?: Pick<Store, 'subscribe' | 'catchUp'>;
  /** The groups that a change to each collection outdates. */
  readonly outdates?: Readonly<Record<string, readonly string[]>>;
}

type Next = () => Promise<readonly unknown[]>;

const isGet = ({ verb }: Call): boolean => verb === 'GET' || verb === 'HEAD';

/** Serves messages that declare `cached` from the cache, with ETags, until one that `invalidates` them is called. */
export const cache =
  ({ client = new CacheClient(), store, outdates = {} }: CacheOptions = {}): Plugin =>
  (host) => {
    (host as AppSelfHost<{ cache: CacheClient }>).provide({ cache: () => client });

    store?.subscribe((changes) => {
      for (const { table } of changes) {
        if (table === RESET.table) client.forgetAll();
        for (const group of outdates[table] ?? []) client.forget(group);
      }
    });

    async function recall(call: Call, group: string, next: Next): Promise<readonly unknown[]> {
      await store?.catchUp?.();
      const key = `${call.message?.name}${JSON.stringify(call.requests)}`;
      const { responses, status } = await client.remember(group, key, async () => ({
        responses: await next(),
        status: call.status,
      }));
      call.status = status;
      // A filter may change a response, and must not change it for later callers.
      return host.pipeline.responseFilters.length > 0 ? structuredClone(responses) : responses;
    }

    /**
     * Joins the call as its last transaction, because a read between an earlier drop and the commit would cache
     * the old value again. A write that failed may have been stored all the same, so it drops too.
     */
    function dropAfter(call: Call, groups: readonly string[], next: Next): Promise<readonly unknown[]> {
      const drop = async (): Promise<void> => {
        for (const group of groups) await client.drop(group);
      };
      const dropping: UnitOfWork = { commit: drop, rollback: drop };
      return next().finally(() => call.transaction({ begin: async () => dropping }));
    }

    host.intercept((call, next) => {
      const { message } = call;
      // What `call.send` reads may not be committed yet, so it is never cached.
      if (message?.cached && call.depth === 0 && (message.readOnly || isGet(call)))
        return recall(call, message.cached, next);
      return message?.invalidates ? dropAfter(call, message.invalidates, next) : next();
    });

    host.onAnswer((call) => {
      if (call.message?.cached && isGet(call) && call.ctx.status === 200 && !call.format.page) {
        answerConditionally(call, host.wire);
      }
    });
  };
