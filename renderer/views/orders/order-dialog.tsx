import type { ReactNode } from 'react';
import {
  GetTickets,
  type KitchenTicket,
  TicketChanged,
} from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import { courseOf } from '../../../server/restaurant/kitchen/rules/tickets.ts';
import { ProductChanged } from '../../../server/restaurant/menu/contracts.ts';
import { GetOrder, OrderChanged } from '../../../server/restaurant/orders/contracts.ts';
import { refresh } from '../../live/cache.ts';
import { useRead, useTopic } from '../../live/hooks.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { formatDateTime, formatTime } from '../../ui/format.ts';
import { Facts } from '../../ui/surfaces.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import {
  DishList,
  dishesOf,
  Found,
  Opener,
  partyFacts,
  preparationOf,
  StateBadge,
  StatusBadge,
  stateOf,
} from './parts.tsx';

const ticketColumns: Column<KitchenTicket>[] = [
  {
    title: 'Ticket',
    cell: (ticket) => (
      <Opener ticket={ticket.Id}>{ticket.IsAddition ? 'Addition' : `Ticket #${ticket.Number}`}</Opener>
    ),
  },
  { title: 'Course', cell: courseOf },
  { title: 'Arrived', cell: ({ ReceivedAt }) => formatTime(ReceivedAt) },
  { title: 'Preparation', numeric: true, cell: preparationOf },
  { title: 'State', cell: (ticket) => <StateBadge state={stateOf(ticket)} /> },
];

export function OrderDialog({ id, onClose }: { id: number; onClose: () => void }): ReactNode {
  const query = useRead(GetOrder, { Id: id }, { refreshOn: [OrderChanged, ProductChanged] });
  const tickets = useRead(GetTickets, { OrderId: id }).data?.Tickets ?? [];
  useTopic(TicketChanged, ({ Id, OrderId }) => {
    // One that is listed here may have gone to another order.
    if (OrderId !== id && !tickets.some((ticket) => ticket.Id === Id)) return;
    void refresh(GetTickets);
    void refresh(GetOrder);
  });
  return (
    <Dialog title={query.data ? `Order ${id}` : 'Order'} onClose={onClose}>
      <Found query={query} missing="There is no such order. It may have been deleted.">
        {(order) => (
          <>
            <Facts
              facts={{
                Status: <StatusBadge order={order} />,
                'Merged into': order.MergedIntoId && (
                  <Opener id={order.MergedIntoId}>Order {order.MergedIntoId}</Opener>
                ),
                Number: order.Number && `#${order.Number}`,
                ...partyFacts(order),
                Taken: formatDateTime(order.CreationDate),
              }}
            />
            <DishList dishes={dishesOf(order)} />
          </>
        )}
      </Found>
      {tickets.length > 0 && (
        <Table label="Its tickets" columns={ticketColumns} rows={tickets} rowKey={({ Id }) => Id} />
      )}
    </Dialog>
  );
}
