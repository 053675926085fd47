import { expect } from 'vitest';

// A restaurant as a waiter thinks of it: orders of items, and for each plate whether it is held, to make or served.
// It knows nothing of lines or tickets, except that a cook serves and recalls plates together.

const products = [1, 2, 3];
const notes = ['', '', 'no salt', 'rare'];
const count = (list, key) => {
  const counts = {};
  for (const [name, quantity] of list.map(key))
    if (quantity > 0) counts[name] = (counts[name] ?? 0) + quantity;
  return counts;
};
const live = ({ lines }) => lines.filter(({ isRemoved }) => !isRemoved);
const isOpen = ({ state }) => !['Served', 'Voided'].includes(state);

export class Dinner {
  /** An item is { id, product, notes, course, isHeld, plates }, and a plate { state, servedWith }. */
  orders: { id: number }[] = [];
  log = [];
  keys = 0;

  /** `random(n)` gives a whole number below n. */
  constructor(app, random, name) {
    Object.assign(this, { app, random, name });
  }

  pick = (list) => list[this.random(list.length)];

  /** One write in four is sent twice, as after a lost answer. */
  async send(route, body) {
    this.log.push(`${route} ${JSON.stringify(body ?? '')}`);
    const headers = { 'Idempotency-Key': `${this.name}-${++this.keys}` };
    const answer = await this.app.send(route, body, headers);
    if (this.random(4) === 0) expect(await this.app.send(route, body, headers)).toEqual(answer);
    return answer;
  }

  plates = (quantity, isHeld) =>
    Array.from({ length: quantity }, () => ({ state: isHeld ? 'held' : 'open' }));

  /** A till without ids has one row for each product, so that a row can only mean one thing. */
  newItem(order) {
    const free = products.filter(
      (product) => order.kind !== 'till' || !order.items.some((item) => item.product === product),
    );
    if (free.length === 0) return undefined;
    const isHeld = this.random(3) === 0;
    const wishes = { notes: this.pick(notes), course: 1 + this.random(2), isHeld };
    return {
      product: this.pick(free),
      ...wishes,
      ownId: 5000 + ++this.keys,
      plates: this.plates(1 + this.random(3), isHeld),
    };
  }

  /** A till sends a note only when it changes, and goes on sending a hold after the firing. */
  toWire = ({ kind }, item, withNotes = true) => ({
    id: { pad: item.id, numbering: item.ownId, till: 0 }[kind],
    product: { id: item.product },
    quantity: item.plates.length,
    course: item.course,
    isHeld: item.isHeld || item.wasFired,
    notes: withNotes ? item.notes : undefined,
  });

  learnIds(order, answer) {
    order.id = answer.id;
    for (const [at, item] of order.items.entries()) item.id = answer.items[at].id;
  }

  async put(order, changed) {
    if (order.kind === 'till' && this.random(2)) order.items.reverse();
    const items = order.items.map((item) => this.toWire(order, item, item === changed));
    this.learnIds(
      order,
      await this.send(`PUT /orders/${order.id}`, { status: { id: order.isActive ? 1 : 2 }, items }),
    );
  }

  /** A pad has two ways to do most things. */
  async change(order, item, route, body) {
    if (order.kind !== 'pad' || this.random(2)) return this.put(order, item);
    this.learnIds(order, await this.send(route, body));
  }

  async tickets() {
    const lists = await Promise.all(this.orders.map(({ id }) => this.app.send(`GET /tickets?orderId=${id}`)));
    return lists.flatMap(({ tickets }) => tickets);
  }

  async step() {
    const active = this.orders.filter(({ isActive }) => isActive);
    const order = this.pick(active);
    const other = this.pick(active.filter((each) => each !== order && each.kind === 'pad'));
    const steps = [
      'add',
      'add',
      'resize',
      'resize',
      'note',
      'remove',
      'fire',
      'move',
      'move',
      'merge',
      'bump',
      'bump',
      'bump',
      'recall',
      'pull',
      'toggle',
    ];
    if (active.length < 3) return this.take();
    return this[this.pick(steps)](order, this.pick(order.items), other);
  }

  async take() {
    const order = { kind: this.pick(['pad', 'pad', 'pad', 'till', 'numbering']), isActive: true, items: [] };
    for (let more = this.random(3); more >= 0; more--) order.items.push(this.newItem(order));
    const items = order.items.map((item) => this.toWire(order, item));
    this.learnIds(order, await this.send('POST /orders', { status: { id: 1 }, items }));
    this.orders.push(order);
  }

  async add(order) {
    const item = this.newItem(order);
    if (!item) return;
    order.items.push(item);
    await this.change(order, item, `POST /orders/${order.id}/items`, { items: [this.toWire(order, item)] });
  }

  /** Plates that are served are the last to be taken off. Where only some of them would be, nobody can say which. */
  async resize(order, item) {
    const served = item.plates.filter(({ state }) => state === 'served');
    const quantity = Math.max(
      1 + this.random(4),
      new Set(served.map(({ servedWith }) => servedWith)).size > 1 ? served.length : 0,
    );
    const rest = item.plates.filter(({ state }) => state !== 'served');
    item.plates = [...served, ...rest, ...this.plates(quantity, item.isHeld)].slice(0, quantity);
    await this.change(order, item, `PUT /orders/${order.id}/items/${item.id}`, { quantity });
  }

  async note(order, item) {
    item.notes = this.pick(notes);
    await this.change(order, item, `PUT /orders/${order.id}/items/${item.id}`, { notes: item.notes });
  }

  async remove(order, item) {
    if (order.items.length === 1) return;
    order.items = order.items.filter((other) => other !== item);
    await this.change(order, item, `DELETE /orders/${order.id}/items/${item.id}`);
  }

  async fire(order, { course }) {
    for (const item of order.items.filter((each) => each.isHeld && each.course === course))
      Object.assign(item, { isHeld: false, wasFired: true, plates: this.plates(item.plates.length) });
    await Promise.all([1, 2].map(() => this.send(`POST /orders/${order.id}/fire`, { course })));
  }

  async move(order, item, into) {
    if (!into) return;
    const isUniform =
      new Set(item.plates.map(({ state, servedWith }) => `${state} ${servedWith}`)).size === 1;
    const quantity = isUniform ? 1 + this.random(item.plates.length) : item.plates.length;
    into.items.push({ ...item, plates: item.plates.splice(0, quantity) });
    order.items = order.items.filter(({ plates }) => plates.length > 0);
    order.isActive = order.items.length > 0;
    this.learnIds(
      into,
      await this.send(`POST /orders/${order.id}/items/${item.id}/move`, { intoOrderId: into.id, quantity }),
    );
    // The kitchen may now recall the moved plates apart from those that they were served with.
    for (const plate of into.items.at(-1).plates) plate.servedWith &&= `${plate.servedWith} moved`;
  }

  async merge(order, _item, into) {
    if (!into || this.random(2)) return;
    into.items.push(...order.items.splice(0));
    order.isActive = false;
    this.learnIds(into, await this.send(`POST /orders/${order.id}/merge`, { intoOrderId: into.id }));
  }

  /** Voids an order and brings it back, which must come to the same food. */
  async toggle(order) {
    for (const isActive of [false, true]) {
      order.isActive = isActive;
      await this.put(order);
      await this.check();
    }
  }

  async pull() {
    await this.send('POST /api/PullTicketRequest');
  }

  async bump(order) {
    const ticket = this.pick(
      (await this.tickets()).filter((each) => each.orderId === order.id && isOpen(each) && !each.isHeld),
    );
    if (!ticket) return;
    if (ticket.state === 'Queued' && this.random(3) === 0)
      return this.send(`POST /tickets/${ticket.id}/start`);
    if (ticket.state !== 'Ready') await this.send(`POST /tickets/${ticket.id}/ready`);
    if (this.random(4) === 0) return;
    await this.send(`POST /tickets/${ticket.id}/serve`);
    for (const { itemId, quantity } of live(ticket)) {
      const open = order.items.find(({ id }) => id === itemId).plates.filter(({ state }) => state === 'open');
      for (const plate of open.slice(0, quantity))
        Object.assign(plate, { state: 'served', servedWith: ticket.id });
    }
  }

  /** Brings back the plates of that serving which are still wanted, however the order has changed since. */
  async recall(order) {
    const plates = this.orders.flatMap(({ items }) => items.flatMap((item) => item.plates));
    const isWhole = ({ id, movedFromId }) =>
      !movedFromId && !plates.some(({ servedWith }) => String(servedWith).startsWith(`${id} `));
    const ticket = this.pick(
      (await this.tickets()).filter(
        (each) => each.orderId === order.id && each.state === 'Served' && isWhole(each),
      ),
    );
    if (!ticket) return;
    await this.send(`POST /tickets/${ticket.id}/recall`);
    for (const plate of plates)
      if (plate.servedWith === ticket.id) Object.assign(plate, { state: 'open', servedWith: undefined });
  }

  async check() {
    const tickets = await this.tickets();
    const lines = tickets
      .filter(isOpen)
      .flatMap((ticket) => live(ticket).map((line) => ({ ...line, ticket })));
    const active = this.orders.filter(({ isActive }) => isActive);
    const unserved = active.flatMap((order) =>
      order.items.flatMap((item) =>
        item.plates.filter(({ state }) => state !== 'served').map(({ state }) => ({ order, item, state })),
      ),
    );
    expect(
      count(lines, (line) => [
        [line.ticket.orderId, line.itemId, line.productId, line.notes, line.ticket.isHeld ? 'held' : 'open'],
        line.quantity,
      ]),
    ).toEqual(
      count(unserved, ({ order, item, state }) => [[order.id, item.id, item.product, item.notes, state], 1]),
    );

    const stateOf = ({ plates }) =>
      ['held', 'open', 'served'].find((state) => plates.some((plate) => plate.state === state));
    const coarse = { Held: 'held', Queued: 'open', Cooking: 'open', Ready: 'open', Served: 'served' };
    for (const order of active) {
      const { items, number } = await this.app.send(`GET /orders/${order.id}`);
      expect(items.map((item) => [item.id, item.quantity, item.notes ?? '', coarse[item.state]])).toEqual(
        order.items.map((item) => [item.id, item.plates.length, item.notes, stateOf(item)]),
      );
      for (const ticket of tickets.filter(isOpen))
        expect(ticket.number === number).toBe(ticket.orderId === order.id);
    }
  }
}
