import { Clock, Siren } from 'lucide-react';
import { createContext, type ReactNode, use, useMemo } from 'react';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { GetPreferences } from '../../server/restaurant/preferences/contracts.ts';
import { defaultPreferences } from '../../server/restaurant/preferences/rules.ts';
import { useConnection, useNow, useRead } from '../live/hooks.ts';
import { formatAge } from '../ui/format.ts';
import { placeOf } from './labels.ts';

const Timekeeping = createContext({ now: 0, amber: Infinity, red: Infinity });

/** One clock for all the cards inside, whose tick redraws nothing but their heads. */
export function Timekeeper({ children }: { children: ReactNode }): ReactNode {
  const hostTime = useNow();
  // Until the host has said what time it is, the tablet's own clock could turn every card red.
  const now = useConnection().phase === 'connecting' ? 0 : hostTime;
  const { AmberMinutes = defaultPreferences.AmberMinutes, RedMinutes = defaultPreferences.RedMinutes } =
    useRead(GetPreferences).data ?? {};
  return (
    <Timekeeping
      value={useMemo(() => ({ now, amber: AmberMinutes, red: RedMinutes }), [now, AmberMinutes, RedMinutes])}
    >
      {children}
    </Timekeeping>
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
  const age = Math.max(0, (ticket.ClosedAt?.getTime() ?? now) - ticket.ReceivedAt.getTime());
  const isWaitedFor = ticket.State !== 'Voided' && ticket.State !== 'Served';
  const minutes = isWaitedFor ? age / 60_000 : 0;
  const urgency = minutes >= red ? 'red' : minutes >= amber ? 'amber' : undefined;
  return (
    <header className="ticket-head" data-urgency={urgency}>
      <h3>#{ticket.Number}</h3>
      <span className="ticket-timer" role="timer">
        {now > 0 && formatTimer(age)}
      </span>
      <span className="ticket-place">{placeOf(ticket)}</span>
      <span className="ticket-urgency">{urgency && urgencies[urgency]}</span>
    </header>
  );
}
