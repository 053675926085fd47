import { placeOf } from '../../board/labels.ts';
import { allergyLabel } from '../../i18n/allergens.ts';
import { isolate } from '../../i18n/translator.ts';
import { type Draft, tableOfPlace } from './draft.ts';
import { t } from './messages/index.ts';
import { nameOfServer, type Server } from './server.ts';

interface Titled {
  readonly Number?: number;
  readonly IsTakeAway: boolean;
  readonly Table?: string;
  readonly TableNumber?: number;
}

/** For an order or a ticket: "#12, Table 4". */
export const titleOf = (order: Titled): string =>
  order.Number ? t('numbered', { number: String(order.Number), place: placeOf(order) }) : placeOf(order);

export const titleOfDraft = (draft: Draft): string =>
  titleOf({
    Number: draft.order?.number,
    IsTakeAway: draft.takeaway,
    Table: tableOfPlace(draft).trim() || undefined,
  });

const listOf = (texts: readonly string[]): string => texts.map(isolate).join(t('comma'));

export const allergensOf = (names: readonly string[]): string => listOf(names.map(allergyLabel));

/** What a screen reader calls a line. The second line of a dish is "Burger (2)". */
export function lineName(names: readonly string[], index: number): string {
  const name = names[index] ?? '';
  const earlier = names.slice(0, index).filter((other) => other === name).length;
  return earlier > 0 ? `${name} (${earlier + 1})` : name;
}

/** "Ada · Server Sam". */
export function peopleOf(order: Server & { readonly Guest?: string }): string {
  const name = nameOfServer(order);
  return [isolate(order.Guest ?? ''), name && t('serverNamed', { name })].filter(Boolean).join(' · ');
}
