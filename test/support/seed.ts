import { openAppStore } from '../../server/app/store.ts';
import { businessDay } from '../../server/restaurant/preferences/rules.ts';

const dayMs = 24 * 60 * 60_000;
const [menuSize, itemsPerOrder, sliceSize] = [100, 3, 500];
const stations = ['Grill', 'Pizza', 'Salad', 'Bar'];

const menu = Array.from({ length: menuSize }, (_, at) => ({
  id: at + 1,
  version: 1,
  name: `Dish ${at + 1}`,
  active: true,
  category: 'Mains',
  station: stations[at % stations.length],
  deleted: false,
}));

function orderWithTicket({ id, number, day, at, isOpen }) {
  const place = { takeaway: false, tableNumber: 1 + (id % 30), serverId: 1 + (id % 6) };
  const items = Array.from({ length: itemsPerOrder }, (_, index) => ({
    id: (id - 1) * itemsPerOrder + index + 1,
    productId: 1 + ((id * 7 + index * 31) % menuSize),
    quantity: 1 + (index % 2),
    notes: index === 0 ? `Note ${id}.` : undefined,
    portions: [{ ticketId: id, lineId: index + 1, quantity: 1 + (index % 2) }],
  }));
  const lines = items.map(({ id: itemId, productId, quantity, notes }, index) => {
    const { name, station } = menu[productId - 1];
    const marks = { done: !isOpen, removed: false, acknowledged: false };
    return { id: index + 1, name, quantity, notes, productId, station, ...marks, itemId };
  });
  const queued = {
    id,
    version: 1,
    day,
    number,
    state: 'Queued',
    ticketId: number,
    ...place,
    orderId: id,
    addition: false,
    lines,
    bare: false,
    readyStations: [],
    timestamp: at,
    receivedAt: at,
  };
  return {
    orders: { id, version: 1, day, number, active: true, ...place, createdAt: at, items },
    tickets: isOpen
      ? queued
      : { ...queued, version: 4, state: 'Served', startedAt: at, readyAt: at, closedAt: at },
  };
}

/**
 * A restaurant for `store.replace`: 100 products, and `orders` orders of three items with a ticket each, spread evenly
 * over the `days` business days that end at `now`. The last `open` tickets are Queued and the others Served. Ids count
 * from 1, and the first item of order 7 has the notes "Note 7.".
 */
export async function* restaurant({ orders, days = 1, open = 0, now = Date.now() }) {
  const perDay = Math.ceil(orders / days);
  const counters = { product: menuSize, order: orders, ticket: orders, item: orders * itemsPerOrder };
  yield menu.map((record) => ({ table: 'products', record }));
  for (let first = 1; first <= orders; first += sliceSize) {
    const pairs = [];
    for (let id = first; id < first + sliceSize && id <= orders; id++) {
      const at = now - (days - Math.ceil(id / perDay)) * dayMs;
      const [day, number] = [businessDay(at), 1 + ((id - 1) % perDay)];
      counters[`number:${day}`] = number;
      pairs.push(orderWithTicket({ id, number, day, at, isOpen: id > orders - open }));
    }
    yield ['tickets', 'orders'].flatMap((table) => pairs.map((pair) => ({ table, record: pair[table] })));
  }
  yield Object.entries(counters).map(([id, value]) => ({ table: 'counters', record: { id, value } }));
}

/** Leaves that restaurant in the data folder, or in the database at `url`, as a host that had served it would. */
export async function seed(folder, { url, now = Date.now(), ...size }) {
  const store = await openAppStore(folder, url);
  try {
    await store.replace(restaurant({ ...size, now }));
    await store.tidy(businessDay(now));
  } finally {
    await store.close();
  }
}
