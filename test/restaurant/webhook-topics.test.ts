import { expect, onTestFinished, test, vi } from 'vitest';
import { openApp, workspace } from '../app/services/support.ts';
import { answering, startReceiver } from '../plugins/webhooks/receiver.ts';
import { serve } from '../support/cli.ts';
import { orderFor, stockMenu, ticketOf } from '../support/dishes.ts';
import { openKitchen } from '../support/kitchen.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';

const untilSent = (host) =>
  vi.waitUntil(async () => (await host.request('GET /jobs')).body.waiting === 0, { timeout: 30_000 });

async function register(host, topics, answer) {
  const receiver = await startReceiver(answer);
  onTestFinished(receiver.close);
  const { body } = await host.request('POST /webhooks', { url: receiver.url, topics });
  return Object.assign(receiver, body);
}

test('each topic carries its record as GET gives it, and the log has no secret', async () => {
  const app = await openKitchen();
  const receiver = await register(app, ['ticket', 'order', 'product']);
  async function eventsOf(...request) {
    await app.request(...request);
    await untilSent(app);
    const events = receiver.deliveries.splice(0).map(({ verify }) => verify(receiver.secret));
    return events.sort((a, b) => a.type.localeCompare(b.type));
  }
  const timestamp = expect.any(String);
  const now = async (type, id) => ({
    type,
    timestamp,
    data: (await app.request(`GET /${type}s/${id}`)).body,
  });
  const deleted = (type, id) => ({ type, timestamp, isDeleted: true, data: { id } });

  expect(await eventsOf('POST /orders', orderFor('2 Steak (rare)'))).toEqual([
    await now('order', 1),
    await now('ticket', 1),
  ]);
  expect(await eventsOf('POST /tickets/1/ready')).toEqual([await now('ticket', 1)]);
  expect(await eventsOf('DELETE /orders/1')).toEqual([deleted('order', 1), await now('ticket', 1)]);
  expect(await eventsOf('POST /products/3/sold-out', { isSoldOut: true })).toEqual([await now('product', 3)]);
  expect(await eventsOf('DELETE /products/3')).toEqual([deleted('product', 3)]);

  const { text: log } = await app.request('GET /requestlogs?search=webhooks');
  const { text } = await app.request(`GET /requestlogs/${/"id":(\d+)/.exec(log)[1]}`);
  expect(text).toContain('REDACTED');
  expect(text).not.toContain('whsec_');
});

test('a service file can offer a topic of its own', async () => {
  const file = workspace().write(
    'bookings.js',
    `export default ({ collection, dto, handle, id, message, text, webhookTopic }) => (host) => {
      const bookings = collection('bookings', dto('Booking', { Name: text() }));
      host.add(({ store, webhooks }) => {
        webhooks.offer(webhookTopic('booking', bookings, dto('BookingEvent', { Id: id(), Name: text() })));
        const Book = message('Book', { route: 'POST /bookings', request: { Name: text() } });
        return [handle(Book, async (sent, call) => void (await (await call.transaction(store)).of(bookings).add(sent)))];
      });
    };`,
  );
  const app = await openApp({ services: [file] });
  const receiver = await register(app, ['booking']);
  await app.request('POST /bookings', { name: 'Ada' });
  await untilSent(app);
  expect(receiver.deliveries).toMatchObject([{ event: { type: 'booking', data: { id: 1, name: 'Ada' } } }]);
});

test('a kill loses no event, and the one under way comes again with its id', async () => {
  const folder = scratchFolder();
  let host = await serve({ folder });
  onTestFinished(() => host.stop('SIGKILL').then(() => removeFolder(folder)));
  const receiver = await register(host, ['ticket'], () => {});
  await stockMenu(host);
  await host.request('POST /tickets', ticketOf('Steak'));
  await vi.waitUntil(() => receiver.deliveries.length > 0, { timeout: 30_000 });
  await host.request('POST /tickets', ticketOf('Fries'));
  await host.stop('SIGKILL');

  const [{ id }] = receiver.deliveries.splice(0);
  receiver.answer = answering(200);
  host = await serve({ folder });
  await untilSent(host);
  expect(receiver.deliveries.map(({ verify }) => verify(receiver.secret).data.id)).toEqual([1, 2]);
  expect(receiver.deliveries[0].id).toBe(id);
});
