import { openKitchen } from '../../support/kitchen.ts';
import { active } from '../../support/restaurant.ts';

const productIds = { Burger: 1, Steak: 2, Fries: 3, Cola: 4 };

/** Unlike `orderFor`, it leaves out every field that is not given. */
export const item = (quantity, name, fields) => ({ product: { id: productIds[name] }, quantity, ...fields });

export const order = (items, fields) => ({ status: active, items, ...fields });

function describeLine({ quantity, name, modifiers = [], notes, previous, isRemoved }) {
  const wishes = [...modifiers, notes].filter(Boolean).join(', ');
  const was =
    previous && `was (${[...(previous.modifiers ?? []), previous.notes].filter(Boolean).join(', ')})`;
  return [quantity, name, wishes && `(${wishes})`, was, isRemoved && 'struck'].filter(Boolean).join(' ');
}

const describeTicket = ({ number, state, isHeld, lines }) =>
  `#${number} ${isHeld ? 'Held' : state}: ${lines.map(describeLine).join(', ')}`;

/** A kitchen with Burger, Steak, Fries and Cola, whose `send` throws on a refusal. */
export async function openOrders(options) {
  const app = await openKitchen(options);
  async function send(route, body, headers) {
    const answer = await app.request(route, body, headers);
    if (answer.status >= 300) throw new Error(`${route} gave ${answer.status}: ${answer.text}`);
    return answer.body;
  }
  return {
    ...app,
    send,
    take: (items, fields) => send('POST /orders', order(items, fields)),
    put: (items, fields) => send('PUT /orders/1', order(items, fields)),
    serve: async (id) => {
      for (const move of ['ready', 'serve']) await send(`POST /tickets/${id}/${move}`);
    },
    /** Every ticket, such as "#1 Queued: 2 Burger (rare)". */
    kitchen: async () => (await send('GET /tickets')).tickets.map(describeTicket),
    pull: () => send('POST /api/PullTicketRequest'),
  };
}
