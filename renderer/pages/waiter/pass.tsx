import { ConciergeBell } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useMemo, useRef } from 'react';
import type { TicketRecord } from '../../../server/restaurant/kitchen/records.ts';
import { liveLines } from '../../../server/restaurant/kitchen/rules/tickets.ts';
import { useDisplaced } from '../../board/changes.ts';
import { dishesOf, placeOf } from '../../board/labels.ts';
import { useMoves } from '../../board/moves.ts';
import type { TicketFeed } from '../../board/ticket-feed.ts';
import { Button } from '../../ui/button.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { toast } from '../../ui/toast.tsx';

const titleOf = (ticket: TicketRecord): string => `#${ticket.Number}, ${placeOf(ticket)}`;

/** Tells a waiter of their own tickets as these become ready, or of all if the pad has no server's number. */
export function useReadyCall(ready: readonly TicketRecord[] | undefined, serverId?: number): void {
  const known = useRef(ready);
  const call = useEffectEvent((ticket: TicketRecord) => {
    if (serverId && ticket.ServerId !== serverId) return;
    toast(`Ready: ${titleOf(ticket)}`);
    // Safari cannot vibrate, and the others only once the page has been touched.
    if ('vibrate' in navigator && navigator.userActivation.hasBeenActive) navigator.vibrate(200);
  });
  useEffect(() => {
    const before = known.current;
    known.current = ready;
    if (before)
      ready?.filter(({ Id }) => !before.some((old) => old.Id === Id)).forEach((ticket) => call(ticket));
  }, [ready]);
}

/** What waits at the pass, to be carried out. */
export function Pass({ feed, ready }: { feed: TicketFeed; ready?: readonly TicketRecord[] }): ReactNode {
  const { moves, busy } = useMoves(undefined, feed.show);
  const displaced = useDisplaced(useMemo(() => ready && [{ tickets: ready }], [ready]));
  const rows = (ready ?? []).map((ticket) => (
    <li key={ticket.Id} className="pad-row" aria-label={titleOf(ticket)}>
      <span className="grow">
        <strong>{titleOf(ticket)}</strong>
        <span className="muted">
          {ticket.ServerId > 0 && `Server ${ticket.ServerId} · `}
          {dishesOf(liveLines(ticket))}
        </span>
      </span>
      <Button
        variant="primary"
        busy={busy.includes(ticket.Id)}
        aria-disabled={displaced.has(ticket.Id)}
        onClick={({ detail }) => !displaced.has(ticket.Id) && detail < 2 && moves.make('serve', ticket)}
      >
        Serve
      </Button>
    </li>
  ));
  return (
    <div className="pad-list pad-scroll">
      <Loaded query={feed.query}>
        {() =>
          rows.length > 0 ? (
            <ul className="pad-grid">{rows}</ul>
          ) : (
            <Empty icon={ConciergeBell} title="Nothing is ready" />
          )
        }
      </Loaded>
    </div>
  );
}
