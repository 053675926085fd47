import { ReceiptText } from 'lucide-react';
import type { ReactNode } from 'react';
import { TicketChanged } from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import { ProductChanged } from '../../../server/restaurant/menu/contracts.ts';
import { GetOrders, OrderChanged, type OrderResponse } from '../../../server/restaurant/orders/contracts.ts';
import { useRead } from '../../live/hooks.ts';
import { SampleDataButton } from '../../shell/sample-data.tsx';
import { formatDateTime } from '../../ui/format.ts';
import { Empty } from '../../ui/states.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { Filtered, useListRequest } from './filters.tsx';
import { DishSummary, dishesOf, Opener, PartySummary, StatusBadge } from './parts.tsx';
import { useThrottledRefresh } from './throttled-refresh.ts';

const columns: Column<OrderResponse>[] = [
  { title: 'Order', cell: ({ Id }) => <Opener id={Id}>Order {Id}</Opener> },
  { title: 'Ticket', cell: (order) => order.Number && `#${order.Number}` },
  { title: 'Taken', cell: ({ CreationDate }) => formatDateTime(CreationDate) },
  { title: 'For', cell: (order) => <PartySummary record={order} /> },
  { title: 'Dishes', cell: (order) => <DishSummary dishes={dishesOf(order)} /> },
  { title: 'Status', cell: (order) => <StatusBadge order={order} /> },
];

const none = (
  <Empty icon={ReceiptText} title="No orders yet" actions={<SampleDataButton />}>
    Orders from the order pads and from tills appear here. A till that sends only tickets fills the other tab.
  </Empty>
);

export function OrderList(): ReactNode {
  const query = useRead(GetOrders, useListRequest(), { keepPrevious: true });
  useThrottledRefresh(GetOrders, OrderChanged);
  useThrottledRefresh(GetOrders, ProductChanged);
  useThrottledRefresh(GetOrders, TicketChanged);
  return (
    <Filtered query={query} none={none}>
      {({ Orders }) => <Table label="Orders" columns={columns} rows={Orders} rowKey={({ Id }) => Id} />}
    </Filtered>
  );
}
