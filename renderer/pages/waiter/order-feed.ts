import type { UseQueryResult } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import { active } from '../../../server/restaurant/contracts.ts';

import { GetOrders, OrderChanged, type OrderResponse } from '../../../server/restaurant/orders/contracts.ts';
import { refresh } from '../../live/cache.ts';
import { useRead } from '../../live/hooks.ts';

const latestOpen = { Open: true, Sort: 'newest', Page: 1, Size: 300 } as const;
const latest = { Sort: 'newest', Page: 1, Size: 100 } as const;

export interface OrderFeed {
  readonly query: UseQueryResult;
  /** Those with food that is held or not yet served, oldest first. */
  readonly open: readonly OrderResponse[];
  /** The other recent ones, newest first. */
  readonly finished: readonly OrderResponse[];
  readonly all: readonly OrderResponse[];
  /** How many open orders are too old to be listed. */
  readonly unlisted: number;
}

/**
 * Read whole and searched in the page, so that an order can be found and added to while the Wi-Fi is down. Every bump
 * in the kitchen changes an item's state, so states follow only `boardReadAt`: the board limits its own readings.
 */
export function useOrderFeed(boardReadAt: number | undefined): OrderFeed {
  const query = useRead(GetOrders, latestOpen, { refreshOn: [OrderChanged], remember: true });
  const recent = useRead(GetOrders, latest).data;
  useEffect(() => void (boardReadAt && refresh(GetOrders)), [boardReadAt]);

  const lists = useMemo(() => {
    const isActive = ({ Status }: OrderResponse): boolean => Status.Id === active.Id;
    const { Orders = [], Total = 0 } = query.data ?? {};
    const open = Orders.filter(isActive).toReversed();
    const finished =
      recent?.Orders.filter((order) => isActive(order) && !open.some(({ Id }) => Id === order.Id)) ?? [];
    return { open, finished, all: [...open, ...finished], unlisted: Math.max(0, Total - Orders.length) };
  }, [query.data, recent]);
  return { query, ...lists };
}
