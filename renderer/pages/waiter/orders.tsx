import { ReceiptText } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { active } from '../../../server/restaurant/contracts.ts';
import type { TicketRecord } from '../../../server/restaurant/kitchen/records.ts';
import { GetOrders, OrderChanged, type OrderResponse } from '../../../server/restaurant/orders/contracts.ts';
import { dishesOf, stateTones } from '../../board/labels.ts';
import { useRead } from '../../live/hooks.ts';
import { SearchBox } from '../../ui/fields.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Badge } from '../../ui/surfaces.tsx';
import { type Draft, titleOf } from './draft.ts';
import { additionTo, OrderDialog } from './order-dialog.tsx';

const latest = { Sort: 'newest', Page: 1, Size: 100 } as const;
/** What a waiter most needs to know first. */
const states = ['Voided', 'Ready', 'Cooking', 'Queued'] as const;

const dishesIn = ({ Items }: OrderResponse): string =>
  dishesOf(Items.map(({ Product, Quantity }) => ({ Name: Product.Name, Quantity })));

interface OrdersProps {
  readonly tickets: readonly TicketRecord[];
  readonly onAdd: (draft: Draft) => void;
}

export function Orders({ tickets, onAdd }: OrdersProps): ReactNode {
  const [search, setSearch] = useState('');
  const [openId, setOpenId] = useState<number>();
  // Read once and searched here, so that an order can be found and added to while the Wi-Fi is down.
  const query = useRead(GetOrders, latest, { refreshOn: [OrderChanged] });
  const orders = query.data?.Orders.filter(({ Status }) => Status.Id === active.Id) ?? [];
  const open = orders.find(({ Id }) => Id === openId);
  const sought = Number(search.replace(/\D/g, ''));
  const found = orders.filter((order) => !sought || order.Number === sought || order.TableNumber === sought);

  function row(order: OrderResponse): ReactNode {
    const own = tickets.filter(({ OrderId }) => OrderId === order.Id);
    const state = states.find((name) => own.some((ticket) => ticket.State === name));
    return (
      <li key={order.Id}>
        <button type="button" className="pad-row" onClick={() => setOpenId(order.Id)}>
          <span className="grow">
            <strong>{titleOf(additionTo(order))}</strong> <span className="muted">{dishesIn(order)}</span>
          </span>{' '}
          {state && <Badge tone={stateTones[state]}>{state}</Badge>}
        </button>
      </li>
    );
  }

  return (
    <div className="pad-list">
      <SearchBox label="Find a table or a number" inputMode="numeric" value={search} onChange={setSearch} />
      <div className="pad-scroll">
        <Loaded query={query}>
          {() =>
            found.length > 0 ? (
              <ul className="pad-grid">{found.map(row)}</ul>
            ) : (
              <Empty
                icon={ReceiptText}
                title={sought ? 'No recent order has that number' : 'No orders yet'}
              />
            )
          }
        </Loaded>
      </div>
      {open && (
        <OrderDialog
          key={open.Id}
          order={open}
          onAdd={(draft) => {
            setOpenId(undefined);
            onAdd(draft);
          }}
          onClose={() => setOpenId(undefined)}
        />
      )}
    </div>
  );
}
