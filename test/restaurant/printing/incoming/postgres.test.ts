import { expect, onTestFinished, test } from 'vitest';
import { startPostgres } from '../../../support/postgres.ts';
import { startPrinter } from './printer.ts';
import { bytes, cut } from './support.ts';
import { chit, confirm, inShort, openTill } from './till.ts';

test('on PostgreSQL, jobs are held, read, voided and pictured, and one waits out an outage', async () => {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.remove());
  const host = await startPrinter({}, { settings: { Store: await postgres.createDatabase() } });
  const picture = bytes('\x1dv0\x00\x01\x00\x02\x00\x80\x01', cut);
  await host.print(bytes(chit('Table 4', '1 Cod', '1 Pie'), chit('Table 4', '-1 Cod'), picture), '127.0.0.2');
  await host.request('POST /print-senders/1/allow');
  expect(inShort(await host.tickets())).toEqual(['[1 Cod], 1 Pie', '']);
  expect((await host.request('GET /tickets/2/image')).status).toBe(200);
  expect((await host.get('/print-jobs?size=2')).printJobs).toMatchObject([
    { outcome: 'AsPrinted' },
    { outcome: 'Void' },
  ]);

  const till = await openTill(host.printPort.port);
  till.send('\x10\x04\x01');
  await expect.poll(till.heard).toBe('16');
  await postgres.stop();
  till.socket.end(bytes(chit('1 Tea'), confirm));
  await expect.poll(() => host.store.health().available).toBe(false);
  expect(till.heard()).toBe('16');
  await postgres.start();
  expect(await till.closed).toBe('1600');
  expect(inShort(await host.tickets()).slice(2)).toEqual(['1 Tea']);
});
