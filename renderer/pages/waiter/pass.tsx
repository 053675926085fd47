import { ConciergeBell } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useMemo, useRef } from 'react';
import type { TicketRecord } from '../../../server/restaurant/kitchen/records.ts';
import { courseOf, liveLines } from '../../../server/restaurant/kitchen/rules/tickets.ts';
import type { OrderResponse } from '../../../server/restaurant/orders/contracts.ts';
import { useDisplaced } from '../../board/changes.ts';
import { type Marks, useMark } from '../../board/marks.ts';
import { type Moves, useMoves } from '../../board/moves.ts';
import type { TicketFeed } from '../../board/ticket-feed.ts';
import { Button } from '../../ui/button.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { toast } from '../../ui/toast.tsx';
import { AllergyTag } from './allergies.tsx';
import { FireButton } from './fire-button.tsx';
import { Age } from './item-state.tsx';
import { peopleOf, titleOf } from './labels.ts';
import { t } from './messages/index.ts';
import { heldCourses } from './sent-order.ts';
import { isServedBy, nameOfServer, type Server } from './server.ts';
import { Wishes } from './wishes.tsx';

/** A course is not ready while an addition to it is still being made. */
function readyText(ticket: TicketRecord, tickets: readonly TicketRecord[]): string {
  const [order, number] = [titleOf(ticket), courseOf(ticket)];
  const isAwaited = (other: TicketRecord): boolean =>
    other.OrderId === ticket.OrderId &&
    ['Queued', 'Cooking'].includes(other.State) &&
    liveLines(other).some(({ Course }) => Course === number);
  return number && !tickets.some(isAwaited)
    ? t('ready.course', { order, number })
    : t('ready.ticket', { order });
}

export const readyOf = (tickets: readonly TicketRecord[]): TicketRecord[] =>
  tickets.filter(({ State }) => State === 'Ready');

/** Tells a waiter of their own food as it becomes ready, or of all food if the pad names no server. */
export function useReadyAlert(
  tickets: readonly TicketRecord[] | undefined,
  server: Server,
  onShow: () => void,
): void {
  const known = useRef(tickets);
  const alert = useEffectEvent((ticket: TicketRecord) => {
    if (nameOfServer(server) && !isServedBy(ticket, server)) return;
    toast(readyText(ticket, tickets ?? []), { action: { label: t('ready.show'), run: onShow } });
    // Safari cannot vibrate, and the others only once the page has been touched.
    if ('vibrate' in navigator && navigator.userActivation.hasBeenActive) navigator.vibrate(200);
  });
  useEffect(() => {
    const before = known.current && readyOf(known.current);
    known.current = tickets;
    for (const ticket of readyOf(tickets ?? []))
      if (before?.every(({ Id }) => Id !== ticket.Id)) alert(ticket);
  }, [tickets]);
}

interface ReadyCardProps {
  readonly ticket: TicketRecord;
  readonly order?: OrderResponse;
  readonly moves: Moves;
  readonly displaced: Marks;
}

function ReadyCard({ ticket, order, moves, displaced }: ReadyCardProps): ReactNode {
  const [next] = order ? heldCourses(order) : [];
  const number = courseOf(ticket);
  const isBusy = useMark(moves.busy, ticket.Id);
  const isDisplaced = useMark(displaced, ticket.Id);
  return (
    <li className="pad-order" aria-label={titleOf(ticket)}>
      <div>
        <span className="pad-item">
          <strong className="grow">{titleOf(ticket)}</strong>{' '}
          {ticket.ReadyAt && <Age since={ticket.ReadyAt} />}
        </span>
        <span className="pad-wish">{peopleOf(ticket)}</span>
        <AllergyTag names={ticket.Allergies} />
        <span className="pad-items">
          {number !== undefined && <span className="pad-heading">{t('course.numbered', { number })}</span>}
          {liveLines(ticket).map(({ Id, Quantity, Name, Modifiers, Seat, Notes }) => (
            <span key={Id} className="pad-item">
              <b>{Quantity}</b>{' '}
              <span className="pad-what">
                <bdi>{Name}</bdi> <Wishes modifiers={Modifiers} seat={Seat} notes={Notes} />
              </span>
            </span>
          ))}
        </span>
      </div>
      <footer>
        {order && next !== undefined && (
          <FireButton key={next} order={order} course={next} isDisplaced={isDisplaced} />
        )}
        <Button
          variant="primary"
          busy={isBusy}
          aria-disabled={isDisplaced}
          onClick={({ detail }) => !isDisplaced && detail < 2 && moves.make('serve', ticket)}
        >
          {t('ready.serve')}
        </Button>
      </footer>
    </li>
  );
}

/** What waits at the pass, to be carried out. */
export function Pass({ feed, orders }: { feed: TicketFeed; orders: readonly OrderResponse[] }): ReactNode {
  const moves = useMoves(undefined, feed.show);
  const lists = useMemo(() => feed.tickets && [{ tickets: readyOf(feed.tickets) }], [feed.tickets]);
  const displaced = useDisplaced(lists);
  const ready = lists?.[0]?.tickets ?? [];

  function card(ticket: TicketRecord): ReactNode {
    const order = orders.find(({ Id }) => Id === ticket.OrderId);
    return <ReadyCard key={ticket.Id} {...{ ticket, order, moves, displaced }} />;
  }

  return (
    <div className="pad-list pad-scroll">
      <Loaded query={feed.query}>
        {() =>
          ready.length > 0 ? (
            <ul className="pad-grid">{ready.map(card)}</ul>
          ) : (
            <Empty icon={ConciergeBell} title={t('ready.none')} />
          )
        }
      </Loaded>
    </div>
  );
}
