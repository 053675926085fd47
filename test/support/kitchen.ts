import { Writable } from 'node:stream';
import { active, openRestaurant } from './restaurant.ts';

/** By name, the station of each product. Their ids count from 1 in this order. */
export const menu = { Burger: 'Grill', Steak: 'Grill', Fries: 'Fryer', Cola: undefined };

/** Reads "2 Burger (rare)", or just "Burger". */
function dishOf(text) {
  const [, quantity = 1, name, notes] = /^(?:(\d+) )?(.+?)(?: \((.*)\))?$/.exec(text);
  return { name, quantity: Number(quantity), notes };
}

/** The body of a till's ticket. */
export const ticketOf = (...dishes) => ({ orders: dishes.map(dishOf) });

/** The body of an active order from the menu above. */
export const orderFor = (...dishes) => ({
  status: active,
  items: dishes.map(dishOf).map(({ name, quantity, notes = '' }) => ({
    product: { id: Object.keys(menu).indexOf(name) + 1 },
    quantity,
    notes,
  })),
});

function describeLine({ quantity, name, notes, isDone, isRemoved, isAcknowledged }) {
  const marks = [isDone && 'done', isRemoved && 'removed', isAcknowledged && 'seen'].filter(Boolean);
  return [quantity, name, notes && `(${notes})`, ...marks].filter(Boolean).join(' ');
}

/** Such as "#1 Cooking, ready at Grill". */
export function stateOf({ number, state, isAddition, readyStations, rushedAt, closedAt }) {
  const stations = readyStations.length > 0 && `ready at ${readyStations.join('+')}`;
  const marks = [isAddition && 'addition', stations, rushedAt && 'rushed', closedAt && 'closed'];
  return [`#${number} ${state}`, ...marks].filter(Boolean).join(', ');
}

export const summaryOf = (ticket) => `${stateOf(ticket)}: ${ticket.lines.map(describeLine).join(', ')}`;

/** Gives a function that takes the payloads of one topic that the host has published since it was last called. */
export function overhear(app, name) {
  const heard = [];
  const stream = new Writable({
    write(frame, _encoding, done) {
      const [, event, data] = /^event: (.*)\ndata: (.*)/.exec(frame);
      if (event === name) heard.push(JSON.parse(data));
      done();
    },
  });
  app.events.subscribe(stream, () => true);
  return () => heard.splice(0);
}

export async function stockMenu({ request }) {
  for (const [name, station] of Object.entries(menu))
    await request('POST /products', { name, station, status: active });
}

/** The whole app with the menu above, until the test ends. */
export async function openKitchen(options) {
  const app = await openRestaurant([], options);
  await stockMenu(app);
  return { ...app, heard: overhear(app, 'ticket') };
}
