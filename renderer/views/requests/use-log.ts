import type { UseQueryResult } from '@tanstack/react-query';
import { useState } from 'react';
import {
  GetRequestLogs,
  type LoggedRequest,
  maxPage,
} from '../../../server/plugins/request-log/contracts.ts';
import type { ResponseOf } from '../../../server/schema/message.ts';
import { useLogNews } from '../../http/news.ts';
import { useRead, useSend } from '../../live/hooks.ts';

const newestPage = 100;

/** Rows that stand still, so that they can be read. They belong to one search of one log. */
interface Held {
  readonly of: string;
  readonly rows: readonly LoggedRequest[];
  readonly hasOlder: boolean;
  /** Scrolling away from the top holds the rows only until the way back. */
  readonly by: 'button' | 'scroll';
}

export interface Log {
  readonly query: UseQueryResult<ResponseOf<typeof GetRequestLogs>>;
  readonly rows: readonly LoggedRequest[];
  readonly heldBy?: Held['by'];
  /** How many came while the rows were held, as text. */
  readonly missed?: string;
  readonly hold: (by: Held['by']) => void;
  readonly follow: () => void;
  readonly loadOlder: () => void;
}

/** While following, the page has only the newest rows, so its memory is as flat as the host's. */
export function useLog(Search: string): Log {
  const query = useRead(GetRequestLogs, { Search, Size: newestPage, Brief: true }, { keepPrevious: true });
  useLogNews(GetRequestLogs);
  const { Entries: newest = [], Total = 0, Since } = query.data ?? {};
  const of = `${Since?.getTime()} ${Search}`;
  const [lastHeld, setHeld] = useState<Held>();

  const snapshot = (by: Held['by']): Held => ({ of, by, rows: newest, hasOlder: Total > newest.length });
  if (lastHeld && lastHeld.of !== of && !query.isPlaceholderData)
    setHeld(lastHeld.by === 'button' && query.data ? snapshot('button') : undefined);
  const held = lastHeld?.of === of ? lastHeld : undefined;

  const older = useSend(GetRequestLogs, {
    quiet: true,
    onSuccess: ({ Entries, Total: remaining }, { Before, Search: searched }) =>
      setHeld((now) =>
        now && searched === Search && now.rows.at(-1)?.Id === Before
          ? { ...now, rows: [...now.rows, ...Entries], hasOlder: remaining > Entries.length }
          : now,
      ),
  });

  const missed = held ? newest.filter(({ Id }) => Id > (held.rows[0]?.Id ?? 0)).length : 0;
  return {
    query,
    rows: held?.rows ?? newest,
    heldBy: lastHeld?.by,
    missed: missed === 0 ? undefined : missed === newestPage ? `${missed}+` : String(missed),
    hold: (by) => setHeld(held ? { ...held, by } : snapshot(by)),
    follow: () => setHeld(undefined),
    loadOlder() {
      if (held?.hasOlder && !older.isPending)
        older.mutate({ Search, Before: held.rows.at(-1)?.Id, Size: maxPage, Brief: true });
    },
  };
}
