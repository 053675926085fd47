import { expect, onTestFinished, test } from 'vitest';
import { startReceiver } from '../plugins/webhooks/receiver.ts';
import { addPrinter, untilPrinted } from '../restaurant/printing/outgoing/support.ts';
import { startHosts, ticketFor, withPostgres } from './fleet.ts';

const database = withPostgres();

test('two hosts send each webhook event once and print each chit once, in order', async () => {
  const url = await database.createDatabase();
  const hosts = await startHosts([url, url]);
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const printer = await addPrinter(onTestFinished, hosts[0]);
  await hosts[0].request('POST /webhooks', { url: receiver.url, topics: ['ticket'] });

  const ids = Array.from({ length: 12 }, (_, index) => index + 1);
  for (const id of ids) await hosts[id % 2].request('POST /tickets', ticketFor(id));
  await Promise.all(ids.map((id) => hosts[id % 2].request('POST /json/reply/PullTicketRequest', {})));
  await untilPrinted(hosts[0]);

  const idsIn = (state) =>
    receiver.deliveries.flatMap(({ event: { data } }) => (data.state === state ? data.id : []));
  expect(idsIn('Queued')).toEqual(ids);
  expect(idsIn('Cooking').sort((a, b) => a - b)).toEqual(ids);
  expect(printer.texts()).toEqual(ids.map((id) => `#${id} / Expo / 1 Soup`));
});
