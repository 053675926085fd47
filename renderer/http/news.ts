import { useEffect } from 'react';
import { RequestsLogged } from '../../server/plugins/request-log/contracts.ts';
import type { Message } from '../../server/schema/message.ts';
import { refresh } from '../live/cache.ts';
import { useTopic } from '../live/hooks.ts';

// For a log that was given no event hub, and for charts, which move with time alone.
const pollMs = 3000;

/** Keeps what is shown of the request log up to date. A hidden window does no work until it is shown. */
export function useLogNews(message: Message): void {
  useTopic(RequestsLogged, () => refreshIfSeen(message));
  useEffect(() => {
    const update = (): void => refreshIfSeen(message);
    const timer = setInterval(update, pollMs);
    document.addEventListener('visibilitychange', update);
    return () => {
      clearInterval(timer);
      document.removeEventListener('visibilitychange', update);
    };
  }, [message]);
}

function refreshIfSeen(message: Message): void {
  if (!document.hidden) void refresh(message);
}
