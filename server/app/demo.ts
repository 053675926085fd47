import { Client, ServiceError } from '../client/client.ts';
import { fetchOver } from '../host/fetch-over.ts';
import type { AppSelfHost } from '../host/host.ts';
import { active, inactive } from '../restaurant/contracts.ts';
import {
  GetAllTicketsInQueueRequest,
  PullTicketRequest,
  QueueTicketRequest,
} from '../restaurant/kitchen/contracts/queue.ts';
import { GetTickets, ReadyTicket, ServeTicket } from '../restaurant/kitchen/contracts/tickets.ts';
import { listTickets } from '../restaurant/kitchen/history.ts';
import { CreateProduct, GetProduct, GetProducts } from '../restaurant/menu/contracts.ts';
import { products } from '../restaurant/menu/records.ts';
import { Order } from '../restaurant/orders/contracts.ts';
import type { Store } from '../store/store.ts';

const menu: readonly (readonly [category: string, station: string | undefined, ...names: string[]])[] = [
  ['Starters', 'Cold', 'Caesar salad', 'Burrata', 'Beetroot tartare'],
  ['Mains', 'Grill', 'Cheeseburger', 'Ribeye steak', 'Grilled salmon', 'Halloumi skewer'],
  ['Mains', 'Fryer', 'Fish and chips'],
  ['Sides', 'Fryer', 'Fries', 'Onion rings'],
  ['Desserts', 'Cold', 'Crème brûlée', 'Lemon tart'],
  ['Drinks', undefined, 'Sparkling water', 'Lager', 'Lemonade'],
];
const soldOut = 'Lemon tart';

type Dish = readonly [quantity: number, name: string, notes?: string];

/** A table of 0 is a takeaway. */
const orders: readonly (readonly [table: number, ...dishes: Dish[]])[] = [
  [2, [2, 'Burrata'], [2, 'Sparkling water']],
  [7, [1, 'Ribeye steak', 'Medium rare'], [1, 'Grilled salmon'], [2, 'Fries']],
  [0, [2, 'Cheeseburger', 'No pickles'], [1, 'Onion rings'], [2, 'Lemonade']],
  [4, [1, 'Caesar salad', 'Allergy: anchovy'], [1, 'Fish and chips'], [1, 'Halloumi skewer'], [3, 'Lager']],
  [11, [3, 'Cheeseburger'], [3, 'Fries', 'One without salt']],
  [2, [2, 'Crème brûlée']],
];

const loading = new WeakSet<Store>();

/** Sends a sample menu and the start of a dinner as real requests, so that they show in the log too. */
export async function loadDemo(host: AppSelfHost, store: Store): Promise<boolean> {
  // A double click must not load it twice.
  if (loading.has(store)) return false;
  loading.add(store);
  try {
    if (!(await isEmpty(store))) return false;
    const till = new Client('http://localhost', { fetch: fetchOver(() => host.connect()) });
    await takeOrders(till, await createMenu(till));
    await cook(till);
    await makeMistakes(till);
    return true;
  } finally {
    loading.delete(store);
  }
}

const isEmpty = async (store: Store): Promise<boolean> =>
  (await store.of(products).allCached()).every(({ IsDeleted }) => IsDeleted) &&
  (await listTickets(store).page({}, { offset: 0, limit: 0 })).total === 0;

async function createMenu(till: Client): Promise<Map<string, number>> {
  const ids = new Map<string, number>();
  for (const [Category, Station, ...names] of menu) {
    for (const Name of names) {
      const { Id } = await till.send(CreateProduct, {
        Name,
        Category,
        Station,
        Status: Name === soldOut ? inactive : active,
      });
      ids.set(Name, Id);
    }
  }
  await till.send(GetProducts, { Page: 1, Size: 10 });
  return ids;
}

async function takeOrders(till: Client, ids: ReadonlyMap<string, number>): Promise<void> {
  for (const [table, ...dishes] of orders) {
    await till.send(Order, {
      Status: active,
      IsTakeAway: table === 0,
      TableNumber: table || undefined,
      ServerId: (table % 3) + 1,
      Items: dishes.map(([Quantity, name, Notes]) => ({
        Product: { Id: ids.get(name) ?? 0 },
        Quantity,
        Notes,
      })),
    });
  }
  const Orders = [
    { Name: 'Grilled salmon', Quantity: 2 },
    { Name: 'Soup of the day', Quantity: 1, Notes: 'Bread on the side' },
  ];
  await till.send(QueueTicketRequest, { Ticket: { TableNumber: 9, ServerId: 2, Orders } });
}

async function cook(till: Client): Promise<void> {
  const { Tickets } = await till.send(GetTickets, { Page: 1, Size: 2 });
  for (let pulls = 0; pulls < 4; pulls++) await till.send(PullTicketRequest);
  for (const { Id } of Tickets) await till.send(ReadyTicket, { Id });
  for (const { Id } of Tickets.slice(0, 1)) await till.send(ServeTicket, { Id });
  await till.send(GetAllTicketsInQueueRequest);
}

/** So that the log has failures to show as well. */
async function makeMistakes(till: Client): Promise<void> {
  const expected = (error: unknown): void => {
    if (!(error instanceof ServiceError)) throw error;
  };
  await till.send(CreateProduct, { Name: '', Status: active }).catch(expected);
  await till.send(GetProduct, { Id: 404 }).catch(expected);
}
