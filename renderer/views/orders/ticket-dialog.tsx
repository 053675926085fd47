import type { ReactNode } from 'react';
import {
  GetTicket,
  type TicketChange,
  TicketChanged,
} from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import { patch } from '../../live/cache.ts';
import { useRead, useTopic } from '../../live/hooks.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { formatDateTime, formatTime } from '../../ui/format.ts';
import { Facts } from '../../ui/surfaces.tsx';
import { DishList, Found, Opener, partyFacts, preparationOf, StateBadge, stateOf } from './parts.tsx';

function describeChange({ Field, From = 'none', To = 'none' }: TicketChange): string {
  if (Field === 'IsTakeAway') return To === 'true' ? 'Now takeaway' : 'No longer takeaway';
  return `${Field}: ${From} → ${To}`;
}

export function TicketDialog({ id, onClose }: { id: number; onClose: () => void }): ReactNode {
  const query = useRead(GetTicket, { Id: id });
  useTopic(TicketChanged, (ticket) => patch(GetTicket, { Id: ticket.Id }, () => ticket));
  const title = query.data && `${query.data.IsAddition ? 'Addition to' : 'Ticket'} #${query.data.Number}`;
  return (
    <Dialog title={title ?? 'Ticket'} onClose={onClose}>
      <Found query={query} missing="There is no such ticket.">
        {(ticket) => (
          <>
            <Facts
              facts={{
                State: <StateBadge state={stateOf(ticket)} />,
                ...partyFacts(ticket),
                Order: ticket.OrderId && <Opener id={ticket.OrderId}>Order {ticket.OrderId}</Opener>,
                "Till's number": ticket.TicketId !== ticket.Number && ticket.TicketId,
                'Added to': ticket.IsAddition && ticket.OriginalId && (
                  <Opener ticket={ticket.OriginalId}>The first ticket</Opener>
                ),
                'Moved from': ticket.MovedFromId && (
                  <Opener ticket={ticket.MovedFromId}>Another order's ticket</Opener>
                ),
                [ticket.FiredAt ? 'Fired' : 'Arrived']: formatDateTime(ticket.ReceivedAt),
                Changed: ticket.Changes?.map((change) => (
                  <div key={change.Field}>{describeChange(change)}</div>
                )),
                Rushed: ticket.RushedAt && formatTime(ticket.RushedAt),
                Started: ticket.StartedAt && formatTime(ticket.StartedAt),
                Ready: ticket.ReadyAt && formatTime(ticket.ReadyAt),
                'Left the board': ticket.ClosedAt && formatTime(ticket.ClosedAt),
                Preparation: preparationOf(ticket),
              }}
            />
            <DishList dishes={ticket.Lines} />
            {ticket.PrintedText && <pre className="orders-printed">{ticket.PrintedText.join('\n')}</pre>}
          </>
        )}
      </Found>
    </Dialog>
  );
}
