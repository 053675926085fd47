import { Clock, Siren } from 'lucide-react';
import { createContext, type ReactNode, use, useMemo } from 'react';
import { GetPreferences } from '../../server/restaurant/kitchen/contracts/board.ts';
import { defaultPreferences } from '../../server/restaurant/preferences/rules.ts';
import type { TicketRecord } from '../../server/restaurant/records.ts';
import { useConnection, useNow, useRead } from '../live/hooks.ts';
import { formatAge } from '../ui/format.ts';
import { placeOf } from './records.ts';

const Timekeeping = createContext({ now: 0, amber: Infinity, red: Infinity });

/** One clock for all the cards inside, whose tick redraws nothing but their heads. */
export function Timekeeper({ children }: { children: ReactNode }): ReactNode {
  const hostTime = useNow();
  // Until the host has said what time it is, the tablet's own clock could turn every card red.
  const now = useConnection().phase === 'connecting' ? 0 : hostTime;
  const {
    AmberMinutes: amber = defaultPreferences.amberMinutes,
    RedMinutes: red = defaultPreferences.redMinutes,
  } = useRead(GetPreferences).data ?? {};
  return (
    <Timekeeping value={useMemo(() => ({ now, amber, red }), [now, amber, red])}>{children}</Timekeeping>
  );
}

function formatTimer(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  return seconds < 6000
    ? `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`
    : formatAge(ms);
}

const urgencies = {
  amber: (
    <>
      <Clock /> Slow
    </>
  ),
  red: (
    <>
      <Siren /> Late
    </>
  ),
};

/** The number, place and age of a ticket. Lateness is a word and an icon as well as a colour. */
export function TicketHead({ ticket }: { ticket: TicketRecord }): ReactNode {
  const { now, amber, red } = use(Timekeeping);
  const age = Math.max(0, (ticket.closedAt ?? now) - ticket.receivedAt);
  const isWaitedFor = ticket.state !== 'Voided' && ticket.state !== 'Served';
  const minutes = isWaitedFor ? age / 60_000 : 0;
  const urgency = minutes >= red ? 'red' : minutes >= amber ? 'amber' : undefined;
  return (
    <header className="ticket-head" data-urgency={urgency}>
      <h3>#{ticket.number}</h3>
      <span className="ticket-timer" role="timer">
        {now > 0 && formatTimer(age)}
      </span>
      <span className="ticket-place">{placeOf(ticket)}</span>
      <span className="ticket-urgency">{urgency && urgencies[urgency]}</span>
    </header>
  );
}
