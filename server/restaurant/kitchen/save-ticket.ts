import type { Call } from '../../host/call.ts';
import type { Store, Transaction } from '../../store/store.ts';
import type { Dependencies } from '../dependencies.ts';
import { type MenuIndex, menuOf } from '../menu/menu-index.ts';
import { type ProductRecord, products } from '../menu/records.ts';
import { type TicketRecord, tickets } from './records.ts';
import type { Moment } from './rules/tickets.ts';

/** Where and when tickets are being changed. */
export interface TicketContext {
  readonly store: Store;
  readonly tx: Transaction;
  readonly now: number;
}

/** `before` is absent for a new ticket. */
export type TicketHook = (context: TicketContext, ticket: TicketRecord, before?: TicketRecord) => unknown;

const hooks = new WeakMap<Store, readonly TicketHook[]>();

/** Runs `hook` in the transaction of every new or changed ticket, so what it writes is stored with the ticket. */
export function onTicketSaved(store: Store, hook: TicketHook): void {
  hooks.set(store, [...(hooks.get(store) ?? []), hook]);
}

export async function saveTicket(
  context: TicketContext,
  ticket: TicketRecord,
  before?: TicketRecord,
): Promise<void> {
  await context.tx.of(tickets).put(ticket);
  for (const hook of hooks.get(context.store) ?? []) await hook(context, ticket, before);
}

export async function contextOf(call: Call, { store, clock }: Dependencies): Promise<TicketContext> {
  const tx = await call.transaction(store);
  return { store, tx, now: clock() };
}

// With several hosts, each look at the menu first asks the database for news.
const menus = new WeakMap<Transaction, Promise<MenuIndex>>();

export function menuIn({ store, tx }: TicketContext): Promise<MenuIndex> {
  if (!store.catchUp) return menuOf(store);
  let menu = menus.get(tx);
  if (!menu) menus.set(tx, (menu = menuOf(store)));
  return menu;
}

/** Also finds one that is not durable yet. */
export const productIn = async (context: TicketContext, id: number): Promise<ProductRecord | undefined> =>
  (await menuIn(context)).get(id) ?? context.tx.of(products).get(id);

export const momentOf = async (context: TicketContext): Promise<Moment> => ({
  now: context.now,
  kitchen: (await menuIn(context)).stations,
});
