import { tableOf } from '../../server/restaurant/dish.ts';
import type { KitchenLine, TicketChange } from '../../server/restaurant/kitchen/contracts/tickets.ts';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { isolate } from '../i18n/translator.ts';
import { t } from './messages/index.ts';

export function placeOf(party: { IsTakeAway: boolean; TableNumber?: number; Table?: string }): string {
  if (party.IsTakeAway) return t('takeaway');
  const table = tableOf(party);
  if (!table) return t('noTable');
  // A label with a word of its own, such as "Patio 2", needs no "Table" before it.
  return /\p{L}{3}|\p{Script=Han}/u.test(table) ? isolate(table) : t('table', { table });
}

export const dishesOf = (lines: readonly Pick<KitchenLine, 'Name' | 'Quantity'>[]): string =>
  lines.map(({ Quantity, Name }) => `${Quantity}\u00a0${isolate(Name)}`).join(', ');

export const stateNameOf = ({ IsHeld, State }: TicketRecord): string => t(`state.${IsHeld ? 'Held' : State}`);

/** "Table 4 → 9". */
export function describeChange({ Field, From, To }: TicketChange): string {
  if (Field === 'IsTakeAway') {
    const places = [t('eatIn'), t('takeaway')];
    return (To?.toLowerCase() === 'true' ? places : places.reverse()).join(' → ');
  }
  const [from, to] = [From, To].map((text) => isolate(text || t('change.none')));
  return t(`change.${Field}`, { change: `${from} → ${to}` });
}

export const stateTones = {
  Queued: 'neutral',
  Cooking: 'accent',
  Ready: 'ok',
  Served: 'neutral',
  Voided: 'danger',
} as const;
