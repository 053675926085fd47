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
import { explain, send } from './api.ts';
import { isBehind, keyOf, queryClient, refresh } from './cache.ts';
import { hostNow, onStreamState, onTopic, type StreamState, streamState } from './stream.ts';

interface ReadOptions {
  /** News that outdates the response. */
  readonly refreshOn?: readonly Topic[];
  readonly enabled?: boolean;
  /** Shows the last response while that for a changed request loads, as for a search or a page. */
  readonly keepPrevious?: boolean;
  /** For what changes without news. */
  readonly everyMs?: number;
}

/** The response to a message, read again on news and after every reconnection. */
export function useRead<M extends Message>(
  message: M,
  request?: ArgumentsOf<M>,
  { refreshOn = [], enabled = true, keepPrevious, everyMs }: ReadOptions = {},
): UseQueryResult<ResponseOf<M>> {
  useTopics(refreshOn, () => void refresh(message));
  return useQuery<ResponseOf<M>>({
    queryKey: keyOf(message, request),
    queryFn: () => send(message, request),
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
  const behind = useSyncExternalStore(onCacheChange, isBehind);
  return { ...state, isStale: state.phase === 'lost' || state.problem !== undefined || behind };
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
