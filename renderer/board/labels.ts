import type { KitchenLine } from '../../server/restaurant/kitchen/contracts/tickets.ts';

export const placeOf = ({
  IsTakeAway,
  TableNumber,
}: {
  IsTakeAway: boolean;
  TableNumber?: number;
}): string => (IsTakeAway ? 'Takeaway' : TableNumber ? `Table ${TableNumber}` : 'No table');

export const dishesOf = (lines: readonly Pick<KitchenLine, 'Name' | 'Quantity'>[]): string =>
  lines.map(({ Quantity, Name }) => `${Quantity}\u00a0${Name}`).join(', ');

export const stateTones = {
  Queued: 'neutral',
  Cooking: 'accent',
  Ready: 'ok',
  Served: 'neutral',
  Voided: 'danger',
} as const;
