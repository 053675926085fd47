import './orders.css';
import { ReceiptText, UserRound } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { TicketRecord } from '../../../server/restaurant/kitchen/records.ts';
import type { OrderResponse } from '../../../server/restaurant/orders/contracts.ts';
import { useDisplaced } from '../../board/changes.ts';
import { useRemembered } from '../../board/remembered.ts';
import { Button } from '../../ui/button.tsx';
import { SearchBox } from '../../ui/fields.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { toast } from '../../ui/toast.tsx';
import { AllergyTag } from './allergies.tsx';
import type { Draft } from './draft.ts';
import { FireButton } from './fire-button.tsx';
import { Age, ItemState } from './item-state.tsx';
import { peopleOf, titleOf } from './labels.ts';
import { t } from './messages/index.ts';
import { OrderDialog } from './order-dialog.tsx';
import type { OrderFeed } from './order-feed.ts';
import { byCourse, heldCourses, isFound, portionOf } from './sent-order.ts';
import { isServedBy, nameOfServer, type Server } from './server.ts';
import { Wishes } from './wishes.tsx';

interface CardProps {
  readonly order: OrderResponse;
  readonly tickets: readonly TicketRecord[];
  readonly isDisplaced: boolean;
  readonly onOpen: () => void;
}

function Card({ order, tickets, isDisplaced, onOpen }: CardProps): ReactNode {
  const [next] = heldCourses(order);
  return (
    <li className="pad-order">
      <button type="button" onClick={onOpen}>
        <span className="pad-item">
          <strong className="grow">{titleOf(order)}</strong> <Age since={order.CreationDate} />
        </span>{' '}
        <span className="pad-wish">{peopleOf(order)}</span> <Wishes notes={order.Notes} />
        <AllergyTag names={order.Allergies} />
        {byCourse(order).map(([number, items]) => (
          <span key={number} className="pad-items">
            {number > 0 && <span className="pad-heading">{t('course.numbered', { number })}</span>}{' '}
            {items.map((item) => (
              <span key={item.Id} className="pad-item">
                <b>{item.Quantity}</b>{' '}
                <span className="pad-what">
                  <bdi>{item.Product.Name}</bdi> <Wishes {...portionOf(item)} />
                </span>{' '}
                <ItemState item={item} tickets={tickets} />{' '}
              </span>
            ))}
          </span>
        ))}
      </button>
      {next !== undefined && (
        <footer>
          <FireButton key={next} order={order} course={next} isDisplaced={isDisplaced} />
        </footer>
      )}
    </li>
  );
}

interface OrdersProps {
  readonly feed: OrderFeed;
  readonly tickets: readonly TicketRecord[];
  readonly server: Server;
  readonly onAdd: (draft: Draft) => void;
}

export function Orders({ feed, tickets, server, onAdd }: OrdersProps): ReactNode {
  const [search, setSearch] = useState('');
  const [wantsMine, setWantsMine] = useRemembered('mine', false);
  const [openId, setOpenId] = useState<number>();
  const hasName = nameOfServer(server) !== '';
  const isMine = wantsMine && hasName;
  const [open, finished] = useMemo(() => {
    const isShown = (order: OrderResponse): boolean =>
      (!isMine || isServedBy(order, server)) && (!search.trim() || isFound(order, search));
    return [feed.open.filter(isShown), feed.finished.filter(isShown)];
  }, [feed.open, feed.finished, isMine, server, search]);
  const displaced = useDisplaced(useMemo(() => [{ tickets: open }], [open]));
  const opened = feed.all.find(({ Id }) => Id === openId);
  const ticketsOf = ({ Id }: OrderResponse): TicketRecord[] =>
    tickets.filter(({ OrderId }) => OrderId === Id);

  const section = (title: string, orders: readonly OrderResponse[]): ReactNode =>
    orders.length > 0 && (
      <section aria-label={title}>
        <h2 className="pad-heading">
          {title} · {orders.length}
        </h2>
        <ul className="pad-grid">
          {orders.map((order) => (
            <Card
              key={order.Id}
              order={order}
              tickets={ticketsOf(order)}
              isDisplaced={displaced.has(order.Id)}
              onOpen={() => setOpenId(order.Id)}
            />
          ))}
        </ul>
      </section>
    );

  return (
    <div className="pad-list">
      <div className="pad-toolbar">
        <SearchBox label={t('orders.search')} placeholder={t('search')} value={search} onChange={setSearch} />
        <Button
          icon={UserRound}
          aria-pressed={isMine}
          onClick={() => (hasName ? setWantsMine(!isMine) : toast(t('orders.noName'), { tone: 'warn' }))}
        >
          {t('orders.mine')}
        </Button>
      </div>
      <div className="pad-scroll">
        <Loaded query={feed.query}>
          {() => (
            <>
              {feed.unlisted > 0 && (
                <p className="pad-heading">{t('orders.unlisted', { count: feed.unlisted })}</p>
              )}
              {section(t('orders.open'), open)}
              {section(t('orders.finished'), finished)}
              {open.length + finished.length === 0 && (
                <Empty
                  icon={ReceiptText}
                  title={t(feed.all.length > 0 ? 'orders.notFound' : 'orders.none')}
                />
              )}
            </>
          )}
        </Loaded>
      </div>
      {opened && (
        <OrderDialog
          key={opened.Id}
          order={opened}
          others={feed.all.filter((order) => order !== opened)}
          tickets={ticketsOf(opened)}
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
