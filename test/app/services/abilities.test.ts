import { expect, test } from 'vitest';
import { formats } from '../../../server/formats/index.ts';
import { addKey, afar, call } from '../../support/callers.ts';
import { expectExampleToKeepItsData } from './storage.ts';
import { example, openApp, workspace } from './support.ts';

const party = { name: 'Ada', guests: 3 };

test("a service's operations are described, logged and spoken in every format, under the host's roles", async () => {
  const app = await openApp({ services: [example] });
  const book = async (role) =>
    (
      await call(
        app.url,
        'POST /reservations',
        { ...afar, ...(role && (await addKey(app, role)).headers) },
        party,
      )
    ).status;
  expect([await book(), await book('kitchen'), await book('waiter')]).toEqual([401, 403, 201]);

  for (const { name } of formats)
    expect((await app.request(`GET /reservations/1?format=${name}`)).text, name).toContain('Ada');
  for (const path of ['/metadata', '/metadata/operations', '/openapi.json', '/soap11', '/requestlogs'])
    expect((await app.request(`GET ${path}`)).text, path).toContain('CreateReservation');
});

test('the example keeps its data in the data folder', () => expectExampleToKeepItsData());

const banquets = `
export default ({ collection, CreateTicket, dto, GetTickets, handle, HttpError, int, job, message, text, TicketChanged, topic, transact }) => {
  const Note = dto('Note', { Text: text() });
  const notes = collection('notes', Note);
  const Noted = topic('noted', 'read', Note);
  const mail = job('Mail', Note);
  const Banquet = message('Banquet', { route: 'POST /banquets', request: { Text: text() }, response: int() });
  const GetNotes = message('GetNotes', { route: 'GET /notes', response: text() });

  return (host) => {
    host.add(({ store, jobs, events, logger }) => {
      jobs.handle(mail, ({ Text }) => logger.info({ Text }, 'job'));
      host.onEvent(Noted, ({ Text }) => logger.info({ Text }, 'event'));
      host.onEvent(TicketChanged, ({ Lines }) =>
        transact(store, (tx) => tx.of(notes).add({ Text: 'heard ' + Lines[0].Name })));
      return [
        handle(GetNotes, async () => (await store.of(notes).all()).map(({ Text }) => Text).join()),
        handle(Banquet, async ({ Text }, call) => {
          const tx = await call.transaction(store);
          await tx.of(notes).add({ Text });
          await jobs.add(tx, mail, { Text });
          events.publish(Noted, () => ({ Text }));
          call.afterCommit(() => logger.info({ Text }, 'hook'));
          const { Tickets } = await call.send(GetTickets);
          await call.send(CreateTicket, { TableNumber: 1, Orders: [{ Name: Text, Quantity: 1 }] });
          if (Text === 'refused') throw new HttpError(409, 'Refused', 'No.');
          if (Text === 'second transaction') await transact(store, async () => {});
          if (Text === 'own request') await host.fetch('/tickets', { method: 'POST' });
          return Tickets.length;
        }),
      ];
    });
  };
};`;

test("a service's records, tickets, jobs and events all follow one commit, and it hears the restaurant", async () => {
  const app = await openApp({ services: [workspace().write('banquets.js', banquets)] });
  const send = (text) => app.request('POST /banquets', { text });
  for (const [text, status] of [
    ['refused', 409],
    ['second transaction', 500],
    ['own request', 500],
  ])
    expect((await send(text)).status, text).toBe(status);
  expect((await send('Soup')).text).toBe('0');

  await expect.poll(async () => (await app.request('GET /notes')).text).toBe('Soup,heard Soup');
  await expect
    .poll(() =>
      app.logged
        .flatMap(({ msg, Text }) => (Text ? `${msg} ${Text}` : []))
        .toSorted((a, b) => a.localeCompare(b)),
    )
    .toEqual(['event Soup', 'hook Soup', 'job Soup']);
  expect((await app.request('GET /tickets')).body.tickets).toMatchObject([{ lines: [{ name: 'Soup' }] }]);
  expect((await send('Fish')).text).toBe('1');
});
