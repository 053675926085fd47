import { Check, Clock, Flame, Hourglass, Pause, Siren, UserRound } from 'lucide-react';
import { memo, type ReactNode, use, useRef } from 'react';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { awaitedStations } from '../../server/restaurant/kitchen/rules/board.ts';
import { isSameStation, type Screen, stationsOn } from '../../server/restaurant/kitchen/rules/routing.ts';
import { courseOf, isInTheMaking, stationsOf } from '../../server/restaurant/kitchen/rules/tickets.ts';
import { AgeLimitsContext, formatTimer, urgencyOf, useAge } from './age.ts';
import { placeOf, stateNameOf } from './labels.ts';
import { t } from './messages/index.ts';

export interface TicketInContext {
  readonly ticket: TicketRecord;
  /** The other open tickets of its order. */
  readonly relatives: readonly TicketRecord[];
  readonly screen: Screen;
}

/** Expo sees the stations of this ticket. A station sees the others that work on any ticket of the order. */
function Stations({ ticket, relatives, screen }: TicketInContext): ReactNode {
  if (!isInTheMaking(ticket)) return null;
  const own = stationsOn(screen);
  const tickets = own.length > 0 ? [ticket, ...relatives.filter(isInTheMaking)] : [ticket];
  const awaited = tickets.flatMap(awaitedStations);
  const isAmong = (names: readonly string[], name: string): boolean =>
    names.some((other) => isSameStation(other, name));
  return tickets
    .flatMap(stationsOf)
    .filter((name, at, all) => !isAmong([...own, ...all.slice(0, at)], name))
    .map((name) => {
      const isReady = !isAmong(awaited, name);
      return (
        <span key={name} className="ticket-station" data-ready={isReady || undefined}>
          {isReady ? <Check /> : <Hourglass />}
          <bdi>{name}</bdi>{' '}
          <span className="visually-hidden">{isReady ? t('card.isReady') : t('card.isAtWork')}</span>
        </span>
      );
    });
}

const Particulars = memo(function Particulars(props: TicketInContext): ReactNode {
  const { Guest, Server, ServerId, TicketId, Number: number } = props.ticket;
  const course = courseOf(props.ticket);
  return (
    <>
      {course ? <strong>{t('course', { course })}</strong> : null}
      {Guest && <strong dir="auto">{Guest}</strong>}
      {Server || ServerId ? (
        <span className="ticket-server">
          <UserRound />
          <span className="visually-hidden">{t('details.server')}</span> <bdi>{Server || ServerId}</bdi>
        </span>
      ) : null}
      {TicketId !== number && TicketId !== 0 && <span>{t('till', { number: String(TicketId) })}</span>}
      <Stations {...props} />
    </>
  );
});

/** The number, place and age of a ticket. Lateness is a word and an icon as well as a colour. */
export const CardHead = memo(function CardHead(props: TicketInContext): ReactNode {
  const { ticket } = props;
  const head = useRef<HTMLElement>(null);
  const age = useAge(ticket, head);
  const urgency = urgencyOf(ticket, age, use(AgeLimitsContext));
  return (
    <header className="ticket-head" data-urgency={urgency} ref={head}>
      <div className="ticket-title">
        <h3>#{ticket.Number}</h3>
        <span className="ticket-place">{placeOf(ticket)}</span>
        {ticket.IsHeld ? (
          <span className="ticket-waiting">
            <Pause /> {stateNameOf(ticket)}
          </span>
        ) : (
          <>
            {ticket.State === 'Cooking' && <Flame />}
            <span className="visually-hidden">{stateNameOf(ticket)}</span>
            <span className="ticket-timer" role="timer">
              {age !== undefined && formatTimer(age)}
            </span>
          </>
        )}
      </div>
      <div className="ticket-particulars">
        <Particulars {...props} />
        {urgency && (
          <span className="ticket-urgency">
            {urgency === 'red' ? <Siren /> : <Clock />} {urgency === 'red' ? t('card.late') : t('card.slow')}
          </span>
        )}
      </div>
    </header>
  );
});
