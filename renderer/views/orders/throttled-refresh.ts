import { useRef } from 'react';
import type { Topic } from '../../../server/schema/event.ts';
import type { Message } from '../../../server/schema/message.ts';
import { refresh } from '../../live/cache.ts';
import { useTopic } from '../../live/hooks.ts';

// This view reads whole days and searches years, so it must not do that for every ticket.

const newsDelayMs = 2000;

/** Reads `message` again a little after `topic`, once for all the news that comes meanwhile. */
export function useThrottledRefresh(message: Message, topic: Topic): void {
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useTopic(topic, () => {
    timer.current ??= setTimeout(() => {
      timer.current = undefined;
      void refresh(message);
    }, newsDelayMs);
  });
}
