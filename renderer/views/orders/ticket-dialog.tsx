import type { ReactNode } from 'react';
import { GetTicket, TicketChanged } from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import { patch } from '../../live/cache.ts';
import { useRead, useTopic } from '../../live/hooks.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { formatDateTime, formatTime } from '../../ui/format.ts';
import { Facts } from '../../ui/surfaces.tsx';
import { DishList, Found, Opener, placeOf, preparationOf, StateBadge } from './parts.tsx';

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
                State: <StateBadge State={ticket.State} />,
                For: placeOf(ticket),
                Server: ticket.ServerId || undefined,
                Order: ticket.OrderId && <Opener id={ticket.OrderId}>Order {ticket.OrderId}</Opener>,
                "Till's number": ticket.TicketId !== ticket.Number && ticket.TicketId,
                Arrived: formatDateTime(ticket.ReceivedAt),
                Rushed: ticket.RushedAt && formatTime(ticket.RushedAt),
                Started: ticket.StartedAt && formatTime(ticket.StartedAt),
                Ready: ticket.ReadyAt && formatTime(ticket.ReadyAt),
                'Left the board': ticket.ClosedAt && formatTime(ticket.ClosedAt),
                Preparation: preparationOf(ticket),
              }}
            />
            <DishList dishes={ticket.Lines} />
          </>
        )}
      </Found>
    </Dialog>
  );
}
