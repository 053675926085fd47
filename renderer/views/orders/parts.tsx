import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ServiceError } from '../../../server/client/client.ts';
import { active } from '../../../server/restaurant/contracts.ts';
import type { KitchenTicket } from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import type { OrderResponse } from '../../../server/restaurant/orders/contracts.ts';
import { linkTo, useLocation } from '../../shell/location.ts';
import { Loaded } from '../../ui/states.tsx';
import { Badge, Notice, type Tone } from '../../ui/surfaces.tsx';

export interface Dish {
  readonly Id: number;
  readonly Name: string;
  readonly Quantity: number;
  readonly Notes?: string;
  readonly IsRemoved?: boolean;
}

export const dishesOf = ({ Items }: OrderResponse): Dish[] =>
  Items.map((item) => ({ ...item, Name: item.Product.Name }));

export function placeOf({ IsTakeAway, TableNumber }: { IsTakeAway: boolean; TableNumber?: number }): string {
  if (IsTakeAway) return 'Takeaway';
  return TableNumber ? `Table ${TableNumber}` : 'No table';
}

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

const tones: Record<KitchenTicket['State'], Tone> = {
  Queued: 'accent',
  Cooking: 'warn',
  Ready: 'ok',
  Served: 'neutral',
  Voided: 'danger',
};

export const StateBadge = ({ State }: Pick<KitchenTicket, 'State'>): ReactNode => (
  <Badge tone={tones[State]}>{State}</Badge>
);

export const StatusBadge = ({ Status }: Pick<OrderResponse, 'Status'>): ReactNode => (
  <Badge tone={Status.Id === active.Id ? 'neutral' : 'danger'}>{Status.Name}</Badge>
);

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

export function DishSummary({ dishes }: { dishes: readonly Dish[] }): ReactNode {
  const text = dishes
    .filter(({ IsRemoved }) => !IsRemoved)
    .map(({ Quantity, Name }) => `${Quantity} × ${Name}`)
    .join(', ');
  return (
    <div className="truncate orders-summary" title={text}>
      {text}
    </div>
  );
}

export function DishList({ dishes }: { dishes: readonly Dish[] }): ReactNode {
  return (
    <ul className="orders-dishes" aria-label="Dishes">
      {dishes.map(({ Id, Quantity, Name, Notes, IsRemoved }) => (
        <li key={Id}>
          <span className="numeric muted">{Quantity} ×</span>
          <div>
            {IsRemoved ? <del>{Name}</del> : Name} {IsRemoved && <Badge tone="danger">Removed</Badge>}
            {Notes && <p className="field-note">{Notes}</p>}
          </div>
        </li>
      ))}
    </ul>
  );
}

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
