import { Writable } from 'node:stream';
import { stockMenu } from './dishes.ts';
import { openRestaurant } from './restaurant.ts';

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

/** The whole app with Burger, Steak, Fries and Cola on its menu, until the test ends. */
export async function openKitchen(options) {
  const app = await openRestaurant([], options);
  await stockMenu(app);
  return { ...app, heard: overhear(app, 'ticket') };
}
