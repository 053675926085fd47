import { ReceiptText } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  GetTickets,
  type KitchenTicket,
  TicketChanged,
} from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import { useRead } from '../../live/hooks.ts';
import { useParam } from '../../shell/location.ts';
import { formatDateTime } from '../../ui/format.ts';
import { Empty } from '../../ui/states.tsx';
import { Badge } from '../../ui/surfaces.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { Filtered, useFilters, useListRequest } from './filters.tsx';
import { DishSummary, Opener, PartySummary, preparationOf, StateBadge, stateOf } from './parts.tsx';
import { useThrottledRefresh } from './throttled-refresh.ts';

const states = ['Queued', 'Cooking', 'Ready', 'Served', 'Voided'] as const;

const columns: Column<KitchenTicket>[] = [
  {
    title: 'Ticket',
    cell: (ticket) => (
      <>
        <Opener ticket={ticket.Id}>Ticket #{ticket.Number}</Opener>{' '}
        {ticket.IsAddition && <Badge>Addition</Badge>}
      </>
    ),
  },
  { title: 'Arrived', cell: ({ ReceivedAt }) => formatDateTime(ReceivedAt) },
  { title: 'For', cell: (ticket) => <PartySummary record={ticket} /> },
  { title: 'Dishes', cell: ({ Lines }) => <DishSummary dishes={Lines} /> },
  { title: 'Preparation', numeric: true, cell: preparationOf },
  { title: 'State', cell: (ticket) => <StateBadge state={stateOf(ticket)} /> },
];

const none = (
  <Empty icon={ReceiptText} title="No tickets yet">
    Every ticket that reaches the kitchen is kept here, with how long it took.
  </Empty>
);

export function TicketList(): ReactNode {
  const [wanted, setState] = useParam('state');
  const { setPage } = useFilters();
  const state = states.find((name) => name === wanted);
  const query = useRead(GetTickets, { ...useListRequest(), State: state && [state] }, { keepPrevious: true });
  useThrottledRefresh(GetTickets, TicketChanged);

  const stateFilter = (
    <select
      className="input orders-filter"
      aria-label="State"
      value={state ?? ''}
      onChange={({ target }) => {
        setState(target.value);
        setPage(1);
      }}
    >
      <option value="">Any state</option>
      {states.map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>
  );
  return (
    <Filtered query={query} none={none} moreFilters={stateFilter} isNarrowed={state !== undefined}>
      {({ Tickets }) => <Table label="Tickets" columns={columns} rows={Tickets} rowKey={({ Id }) => Id} />}
    </Filtered>
  );
}
