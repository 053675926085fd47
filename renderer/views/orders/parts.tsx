import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ServiceError } from '../../../server/client/client.ts';
import { active } from '../../../server/restaurant/contracts.ts';
import { type Dish, tableOf } from '../../../server/restaurant/dish.ts';
import type { KitchenTicket } from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import type { ItemState, OrderResponse } from '../../../server/restaurant/orders/contracts.ts';
import { linkTo, useLocation } from '../../shell/location.ts';
import { Loaded } from '../../ui/states.tsx';
import { Badge, Notice, type Tone } from '../../ui/surfaces.tsx';

/** An order's item or a ticket's line. */
export interface ListedDish extends Dish {
  readonly Id: number;
  readonly Name: string;
  readonly IsRemoved?: boolean;
  readonly State?: ItemState;
  readonly Previous?: Pick<Dish, 'Notes' | 'Modifiers'>;
}

export const dishesOf = ({ Items }: OrderResponse): ListedDish[] =>
  Items.map((item) => ({ ...item, Name: item.Product.Name }));

function placeOf(record: OrderResponse | KitchenTicket): string {
  if (record.IsTakeAway) return 'Takeaway';
  const table = tableOf(record);
  return table ? `Table ${table}` : 'No table';
}

/** For a row of a list. */
export const PartySummary = ({ record }: { record: OrderResponse | KitchenTicket }): ReactNode => (
  <div className="row orders-party">
    <span className="truncate">
      {placeOf(record)}
      {record.Guest && <bdi className="muted"> · {record.Guest}</bdi>}
    </span>
    {record.Allergies && (
      <strong className="orders-allergy" title={record.Allergies.join(', ')}>
        Allergy
      </strong>
    )}
  </div>
);

export const partyFacts = (record: OrderResponse | KitchenTicket): Record<string, ReactNode> => ({
  For: record.IsTakeAway && tableOf(record) ? `Takeaway, table ${tableOf(record)}` : placeOf(record),
  Guest: record.Guest && <bdi>{record.Guest}</bdi>,
  Server: record.Server ?? (record.ServerId || undefined),
  Allergies: record.Allergies && <strong className="orders-allergy">{record.Allergies.join(', ')}</strong>,
  Note: record.Notes && <bdi className="orders-note">{record.Notes}</bdi>,
});

/** `45 s`, `6 min 5 s`, `1 h 20 min`. */
export function formatSeconds(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  return minutes > 0 ? `${minutes} min ${seconds % 60} s` : `${seconds} s`;
}

export function preparationOf({ ReceivedAt, ReadyAt, State }: KitchenTicket): string | undefined {
  if (!ReadyAt || State === 'Voided') return undefined;
  return formatSeconds(Math.max(0, Math.round((ReadyAt.getTime() - ReceivedAt.getTime()) / 1000)));
}

const tones: Record<ItemState, Tone> = {
  Held: 'neutral',
  Queued: 'accent',
  Cooking: 'warn',
  Ready: 'ok',
  Served: 'neutral',
  Voided: 'danger',
};

export const StateBadge = ({ state }: { state: ItemState }): ReactNode => (
  <Badge tone={tones[state]}>{state}</Badge>
);

export const stateOf = ({ State, IsHeld }: KitchenTicket): ItemState => (IsHeld ? 'Held' : State);

/** An Inactive order that has a number was in the kitchen once. */
export function StatusBadge({ order }: { order: OrderResponse }): ReactNode {
  const { Status, Items, MergedIntoId } = order;
  if (Items.length === 0) return <Badge>{MergedIntoId ? 'Merged' : 'Moved'}</Badge>;
  const isVoided = Status.Id === active.Id ? Items.every(({ State }) => State === 'Voided') : order.Number;
  return isVoided ? <Badge tone="danger">Voided</Badge> : <Badge>{Status.Name}</Badge>;
}

/** Opens an order or a ticket over the list as it stands. */
export function Opener({
  id,
  ticket,
  children,
}: {
  id?: number;
  ticket?: number;
  children: ReactNode;
}): ReactNode {
  const params = Object.fromEntries(useLocation().params);
  return <a href={linkTo('orders', { ...params, id: id ?? params.id, ticket })}>{children}</a>;
}

export function DishSummary({ dishes }: { dishes: readonly ListedDish[] }): ReactNode {
  // The marks keep a right-to-left name from drawing the next quantity to its side.
  const text = dishes
    .filter(({ IsRemoved }) => !IsRemoved)
    .map(({ Quantity, Name }) => `${Quantity} × ${Name}`)
    .join('\u200e, ');
  return (
    <div className="truncate orders-summary" title={text}>
      {text}
    </div>
  );
}

const wishesOf = ({ Modifiers = [], Notes }: Pick<Dish, 'Notes' | 'Modifiers'>): string =>
  [Modifiers.join(', '), Notes].filter(Boolean).join('\n');

function DishRow({ dish }: { dish: ListedDish }): ReactNode {
  const { Quantity, Name, Course, Seat, Previous, IsRemoved, State } = dish;
  const place = [Course && `Course ${Course}`, Seat && `Seat ${Seat}`].filter(Boolean).join(' · ');
  return (
    <li>
      <span className="numeric muted">{Quantity} ×</span>
      <div className="grow">
        <bdi>{IsRemoved ? <del>{Name}</del> : Name}</bdi>{' '}
        {place && <span className="field-note">{place}</span>}
        {Previous && wishesOf(Previous) && (
          <p className="field-note">
            <del dir="auto">{wishesOf(Previous)}</del>
          </p>
        )}
        {wishesOf(dish) && (
          <p className="field-note">
            <bdi>{wishesOf(dish)}</bdi>
          </p>
        )}
      </div>
      {IsRemoved && <Badge tone="danger">Removed</Badge>}
      {State && <StateBadge state={State} />}
    </li>
  );
}

export const DishList = ({ dishes }: { dishes: readonly ListedDish[] }): ReactNode =>
  dishes.length > 0 && (
    <ul className="orders-dishes" aria-label="Dishes">
      {dishes.map((dish) => (
        <DishRow key={dish.Id} dish={dish} />
      ))}
    </ul>
  );

interface FoundProps<Data> {
  readonly query: UseQueryResult<Data>;
  readonly missing: string;
  readonly children: (data: Data) => ReactNode;
}

/** A link may be mistyped or outlive its record, even while that is shown. */
export function Found<Data>({ query, missing, children }: FoundProps<Data>): ReactNode {
  const isMissing = query.error instanceof ServiceError && [400, 404].includes(query.error.status);
  return isMissing ? <Notice tone="warn">{missing}</Notice> : <Loaded query={query}>{children}</Loaded>;
}
