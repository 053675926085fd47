import { type Query, QueryClient, type QueryKey } from '@tanstack/react-query';
import { ServiceError } from '../../server/client/client.ts';
import type { ArgumentsOf, Message, ResponseOf } from '../../server/schema/message.ts';
import { pause } from './browser.ts';

const retryMs = 2000;
const refreshGapMs = 150;

/** Asking again may help, unless the host said that the question is wrong or its subject is gone. */
const isPassing = (error: unknown): boolean =>
  error != null && !(error instanceof ServiceError && [400, 404].includes(error.status));

export const queryClient = new QueryClient({
  defaultOptions: {
    // A restaurant's network may well have no internet, which a browser can report as being offline.
    mutations: { networkMode: 'always' },
    queries: {
      networkMode: 'always',
      retry: false,
      // Nobody hears the news for a view that is closed, so what it showed must not be shown again.
      gcTime: 0,
      refetchOnWindowFocus: false,
      refetchInterval: ({ state }) => isPassing(state.error) && retryMs,
      refetchIntervalInBackground: true,
    },
  },
});

const cache = queryClient.getQueryCache();

export const keyOf = <M extends Message>(message: M, request?: ArgumentsOf<M>): QueryKey => [
  message.name,
  request ?? {},
];

/** Why something on the screen could not be read again. */
export const readFailure = (): Error | undefined =>
  cache
    .getAll()
    .find((query) => query.isActive() && query.state.data !== undefined && isPassing(query.state.error))
    ?.state.error ?? undefined;

export const isBehind = (): boolean => readFailure() !== undefined;

const waiting = new WeakMap<Query, Promise<void>>();

// A read under way may have begun before the news, so one more follows it. However much news comes, only one waits.
function refreshQuery(query: Query): Promise<void> {
  const next =
    waiting.get(query) ??
    (async () => {
      await query.promise?.catch(() => undefined);
      if (Date.now() - query.state.dataUpdatedAt < refreshGapMs) await pause(refreshGapMs);
      waiting.delete(query);
      await queryClient.invalidateQueries({ queryKey: query.queryKey, exact: true });
    })();
  waiting.set(query, next);
  return next;
}

/** Reads again whatever is shown of `message`, or everything. */
export async function refresh(message?: Message): Promise<void> {
  await Promise.all(cache.findAll({ queryKey: message && [message.name] }).map(refreshQuery));
}

/** Applies news to a response without asking the host. */
export function patch<M extends Message>(
  message: M,
  request: ArgumentsOf<M> | undefined,
  change: (response: ResponseOf<M>) => ResponseOf<M>,
): void {
  const query = cache.find({ queryKey: keyOf(message, request) });
  if (!query) return;
  // New data would clear the error, and with it the banner and the retries.
  if (query.state.status === 'success') queryClient.setQueryData(query.queryKey, change(query.state.data));
  if (query.state.status !== 'success' || query.state.fetchStatus !== 'idle') void refreshQuery(query);
}
