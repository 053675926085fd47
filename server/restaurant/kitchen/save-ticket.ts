import type { Call } from '../../host/call.ts';
import type { Store, Transaction } from '../../store/store.ts';
import type { Dependencies } from '../dependencies.ts';
import { products } from '../menu/records.ts';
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

// Stores return the same array until the menu changes.
const stationsByMenu = new WeakMap<object, string[]>();

export async function momentOf({ tx, now }: TicketContext): Promise<Moment> {
  const menu = await tx.of(products).allCached();
  let kitchen = stationsByMenu.get(menu);
  if (!kitchen) {
    kitchen = [...new Set(menu.flatMap(({ Station, IsDeleted }) => (Station && !IsDeleted ? Station : [])))];
    stationsByMenu.set(menu, kitchen);
  }
  return { now, kitchen };
}
