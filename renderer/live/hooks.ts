import {
  keepPreviousData,
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
} from '@tanstack/react-query';
import { useEffect, useEffectEvent, useState, useSyncExternalStore } from 'react';
import type { Topic } from '../../server/schema/event.ts';
import type { ArgumentsOf, Message, ResponseOf } from '../../server/schema/message.ts';
import { toast } from '../ui/toast.tsx';
import { send } from './api.ts';
import { keyOf, queryClient, readFailure, refresh } from './cache.ts';
import { explain, pageFaultIn } from './errors.ts';
import { remembering } from './remembered-reads.ts';
import { hostNow, onStreamState, onTopic, type StreamState, streamState } from './stream.ts';

interface ReadOptions {
  /** News that outdates the response. */
  readonly refreshOn?: readonly Topic[];
  readonly enabled?: boolean;
  /** Shows the last response while that for a changed request loads, as for a search or a page. */
  readonly keepPrevious?: boolean;
  /** For what changes without news. */
  readonly everyMs?: number;
  /** Keeps the last response in the browser, for a page that opens without the host. */
  readonly remember?: boolean;
}

/** The response to a message, read again on news and after every reconnection. */
export function useRead<M extends Message>(
  message: M,
  request?: ArgumentsOf<M>,
  { refreshOn = [], enabled = true, keepPrevious, everyMs, remember }: ReadOptions = {},
): UseQueryResult<ResponseOf<M>> {
  useTopics(refreshOn, () => void refresh(message));
  return useQuery<ResponseOf<M>>({
    queryKey: keyOf(message, request),
    queryFn: ({ queryKey }) =>
      remember && message.response
        ? remembering(queryKey, message.response, send(message, request))
        : send(message, request),
    enabled,
    ...(everyMs && { refetchInterval: everyMs }),
    ...(keepPrevious && { placeholderData: keepPreviousData }),
  });
}

interface SendOptions<M extends Message> {
  readonly onSuccess?: (response: ResponseOf<M>, request: ArgumentsOf<M>) => unknown;
  /** The caller shows the error itself, as a form does. Otherwise a toast does. */
  readonly quiet?: boolean;
}

export function useSend<M extends Message>(
  message: M,
  { onSuccess, quiet }: SendOptions<M> = {},
): UseMutationResult<ResponseOf<M>, Error, ArgumentsOf<M>> {
  return useMutation({
    mutationFn: (request: ArgumentsOf<M>) => send(message, request),
    onSuccess,
    onError: (error) => quiet || toast(explain(error), { tone: 'danger' }),
  });
}

function useTopics<Payload>(topics: readonly Topic<Payload>[], listener: (payload: Payload) => void): void {
  const hear = useEffectEvent(listener);
  const subscribe = useEffectEvent(() => topics.map((topic) => onTopic(topic, (payload) => hear(payload))));
  const names = topics.map(({ name }) => name).join();
  useEffect(() => {
    const subscriptions = names ? subscribe() : [];
    return () => subscriptions.forEach((unsubscribe) => unsubscribe());
  }, [names]);
}

export function useTopic<Payload>(topic: Topic<Payload>, listener: (payload: Payload) => void): void {
  useTopics([topic], listener);
}

const onCacheChange = (listener: () => void): (() => void) =>
  // The cache also speaks up in the middle of a render.
  queryClient.getQueryCache().subscribe(() => queueMicrotask(listener));

/** While `isStale`, what the page shows may no longer be true. */
export function useConnection(): StreamState & { readonly isStale: boolean } {
  const state = useSyncExternalStore(onStreamState, streamState);
  const failure = useSyncExternalStore(onCacheChange, readFailure);
  const problem = state.problem ?? (pageFaultIn(failure) && explain(failure));
  return {
    ...state,
    problem,
    isStale: state.phase === 'lost' || problem !== undefined || failure !== undefined,
  };
}

/** The host's clock, ticking. */
export function useNow(everyMs = 1000): number {
  const [now, setNow] = useState(hostNow);
  useEffect(() => {
    const tick = (): void => setNow(hostNow());
    const timer = setInterval(tick, everyMs);
    const unsubscribe = onStreamState(tick);
    return () => {
      clearInterval(timer);
      unsubscribe();
    };
  }, [everyMs]);
  return now;
}
