import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Topic } from '../../../server/schema/event.ts';
import type { Message } from '../../../server/schema/message.ts';
import { refresh } from '../../live/cache.ts';
import { useTopic } from '../../live/hooks.ts';

// This view reads whole days and searches years, so it must not do that for every ticket or keystroke.

const newsDelayMs = 2000;
const typingDelayMs = 250;

/** Reads `message` again a little after `topic`, once for all the news that comes meanwhile. */
export function useCalmRefresh(message: Message, topic: Topic): void {
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useTopic(topic, () => {
    timer.current ??= setTimeout(() => {
      timer.current = undefined;
      void refresh(message);
    }, newsDelayMs);
  });
}

/** Shows what is typed at once, and passes it to `settle` when the typing pauses. */
export function useTyping(settled: string, settle: (text: string) => void): [string, (text: string) => void] {
  const [typed, setTyped] = useState<string>();
  const pass = useEffectEvent((text: string) => {
    settle(text);
    setTyped(undefined);
  });
  useEffect(() => {
    const timer = typed === undefined ? undefined : setTimeout(() => pass(typed), typingDelayMs);
    return () => clearTimeout(timer);
  }, [typed]);
  return [typed ?? settled, setTyped];
}
