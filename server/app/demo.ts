import { Client, ServiceError } from '../client/client.ts';
import { fetchOver } from '../host/fetch-over.ts';
import type { AppSelfHost } from '../host/host.ts';
import { active, inactive } from '../restaurant/contracts.ts';
import { GetAllTicketsInQueueRequest, PullTicketRequest } from '../restaurant/kitchen/contracts/queue.ts';
import {
  CreateTicket,
  GetTickets,
  ReadyTicket,
  ServeTicket,
} from '../restaurant/kitchen/contracts/tickets.ts';
import { CreateProduct, GetProduct, GetProducts } from '../restaurant/menu/contracts.ts';
import { Order } from '../restaurant/orders/contracts.ts';
import type { RecordOf } from '../store/collection.ts';
import { type Store, transact } from '../store/store.ts';
import { sampleMenu } from './setup/sample-menu.ts';
import { isEmpty, sampleMark, samples } from './setup/samples.ts';

type Dish = readonly [quantity: number, name: string, ...modifiers: string[]];

/** A table of 0 is a takeaway. */
const orders: readonly (readonly [table: number, ...dishes: Dish[]])[] = [
  [2, [2, 'Burrata'], [2, 'Sparkling water']],
  [7, [1, 'Ribeye steak', 'Medium rare'], [1, 'Grilled salmon'], [2, 'Fries']],
  [0, [2, 'Cheeseburger', 'No pickles'], [1, 'Onion rings'], [2, 'Lemonade']],
  [
    4,
    [1, 'Caesar salad', 'No anchovy'],
    [1, 'Fish and chips'],
    [1, 'Halloumi skewer'],
    [3, 'Lager', 'Large'],
  ],
  [11, [3, 'Cheeseburger'], [3, 'Fries', 'No salt']],
  [2, [2, 'Crème brûlée']],
];

/** Notes a record as a sample, so that it can be removed. */
type Mark = (sample: Omit<RecordOf<typeof samples>, 'Id'>) => Promise<unknown>;

const sampleNote = 'Sample order';

const loading = new WeakSet<Store>();

/** Sends a sample menu and the start of a dinner as real requests, so that they show in the log too. */
export async function loadDemo(host: AppSelfHost, store: Store, isMenuOnly = false): Promise<boolean> {
  // A double click must not load it twice.
  if (loading.has(store)) return false;
  loading.add(store);
  try {
    if (!(await isEmpty(store))) return false;
    const till = new Client('http://localhost', { fetch: fetchOver(() => host.connect()) });
    const mark: Mark = (sample) => transact(store, (tx) => tx.of(samples).add(sample));
    const ids = await createMenu(till, mark);
    if (isMenuOnly) return true;
    await takeOrders(till, ids, mark);
    await cook(till);
    await makeMistakes(till);
    return true;
  } finally {
    loading.delete(store);
  }
}

async function createMenu(till: Client, mark: Mark): Promise<Map<string, number>> {
  const ids = new Map<string, number>();
  for (const { Name, IsSoldOut, ...details } of sampleMenu) {
    const { Id } = await till.send(CreateProduct, {
      ...details,
      Name: Name + sampleMark,
      KitchenName: Name,
      Status: IsSoldOut ? inactive : active,
    });
    await mark({ Kind: 'Product', RecordId: Id });
    ids.set(Name, Id);
  }
  await till.send(GetProducts, { Page: 1, Size: 10 });
  return ids;
}

async function takeOrders(till: Client, ids: ReadonlyMap<string, number>, mark: Mark): Promise<void> {
  for (const [table, ...dishes] of orders) {
    const { Id, Items } = await till.send(Order, {
      Status: active,
      IsTakeAway: table === 0,
      TableNumber: table || undefined,
      ServerId: (table % 3) + 1,
      Notes: sampleNote,
      Items: dishes.map(([Quantity, name, ...Modifiers]) => ({
        Product: { Id: ids.get(name) ?? 0 },
        Quantity,
        Modifiers,
      })),
    });
    await mark({ Kind: 'Order', RecordId: Id, ItemIds: Items.map((item) => item.Id) });
  }
  const Orders = [
    { Name: `Grilled salmon${sampleMark}`, Quantity: 2 },
    { Name: 'Soup of the day', Quantity: 1, Notes: 'Bread on the side' },
  ];
  const { Id } = await till.send(CreateTicket, { TableNumber: 9, ServerId: 2, Notes: sampleNote, Orders });
  await mark({ Kind: 'Ticket', RecordId: Id });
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
