import type { ReactNode } from 'react';
import { useParam } from '../../shell/location.ts';
import { View } from '../../ui/surfaces.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { DayFigures } from './day-figures.tsx';
import { useFilters } from './filters.tsx';
import { OrderDialog } from './order-dialog.tsx';
import { OrderList } from './order-list.tsx';
import { TicketDialog } from './ticket-dialog.tsx';
import { TicketList } from './ticket-list.tsx';
import './orders.css';

export default function Orders(): ReactNode {
  const [tab, setTab] = useParam('tab');
  const [orderId, setOrderId] = useParam('id');
  const [ticketId, setTicketId] = useParam('ticket');
  const { day, setPage } = useFilters();
  return (
    <View title="Orders">
      <DayFigures day={day} />
      <Tabs
        label="History"
        value={tab === 'tickets' ? 'Tickets' : 'Orders'}
        tabs={{ Orders: <OrderList />, Tickets: <TicketList /> }}
        onChange={(title) => {
          setTab(title === 'Tickets' ? 'tickets' : undefined);
          setPage(1);
        }}
      />
      {orderId && !ticketId && <OrderDialog id={Number(orderId)} onClose={() => setOrderId(undefined)} />}
      {ticketId && <TicketDialog id={Number(ticketId)} onClose={() => setTicketId(undefined)} />}
    </View>
  );
}
