import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { faultsOf } from '../../../support/restaurant.ts';
import { paperOf, rowsOf } from './printer-mock.ts';
import { addPrinter, openKitchen, sendTicket, until, untilPrinted } from './support.ts';

test('an address is tidied, and one that is malformed or our own is refused', async () => {
  const app = await openKitchen(onTestFinished);
  const { port } = (await app.request('POST /print-ports', { name: 'Till', port: 0 })).body;
  const add = (address) => app.request('POST /printers', { name: 'Pass', address });
  for (const address of [
    '',
    'http://127.0.0.1:9100',
    '127.0.0.1:0',
    '127.0.0.1:70000',
    '127.0.1',
    '127.0.0.256',
    'a b',
  ])
    expect(faultsOf(await add(address)), address).toEqual(['Address InvalidAddress']);
  for (const name of ['127.0.0.1', '127.000.000.001', 'LOCALHOST', '0.0.0.0', '[::1]', '[::ffff:7f00:1]']) {
    for (const own of [port, app.host.address.port])
      expect(faultsOf(await add(`${name}:${own}`)), name).toEqual(['Address OwnPort']);
  }

  const printer = await addPrinter(onTestFinished, app);
  const update = (address) =>
    app.request(`PUT /printers/${printer.id}`, { name: ' Pass ', address, station: ' ' });
  expect(faultsOf(await update(`127.0.0.1:${port}`))).toEqual(['Address OwnPort']);
  const { body } = await update(` ${printer.address.replace('.1:', '.001:')} `);
  expect(body).toMatchObject({ name: 'Pass', address: printer.address, mode: 'Always', kind: 'Thermal' });
  expect((await app.request('GET /printer-states')).body).toEqual({ printers: [{ name: 'Pass' }] });
});

test('a test page names the printer and fills one row', async () => {
  const app = await openKitchen(onTestFinished);
  const printer = await addPrinter(onTestFinished, app, { kind: 'Impact', columns: 40, mode: 'Fallback' });
  await app.request(`POST /printers/${printer.id}/test`);
  await untilPrinted(app);
  expect(rowsOf(printer.chits[0])).toEqual(
    expect.arrayContaining([
      'TEST PAGE',
      'Pass',
      printer.address,
      '-'.repeat(40),
      'Crème, Żurek, Şiş, Борщ, Γύρος',
    ]),
  );
});

test('a ticket that is rolled back prints nothing', async () => {
  const app = await openKitchen(onTestFinished);
  const printer = await addPrinter(onTestFinished, app);
  const orders = [{ name: 'Steak', quantity: 1 }];
  await sendTicket(app, 'Fries');
  const stop = app.store.beforeCommit(async (_tx, changes) => {
    if (changes.some(({ table }) => table === 'tickets')) throw new Error('Refused');
  });
  expect((await app.request('POST /tickets', { orders })).status).toBe(500);
  stop();
  await untilPrinted(app);
  expect(printer.texts()).toEqual(['#1 / Expo / 1 Fries']);
});

test("a reprint goes to the screen's own printer, or to the next best", async () => {
  const app = await openKitchen(onTestFinished);
  await sendTicket(app, 'Steak', 'Fries');
  for (const move of ['ready', 'serve']) await app.request(`POST /tickets/1/${move}`);
  const reprint = async (stations) => {
    const { body } = await app.request('POST /tickets/1/reprint', { stations });
    return body.printers ?? body.responseStatus.errorCode;
  };
  expect(await reprint()).toBe('NoPrinter');
  const grill = await addPrinter(onTestFinished, app, { name: 'Grill', station: 'Grill', mode: 'Fallback' });
  await addPrinter(onTestFinished, app, { name: 'Bar', station: 'Bar' });
  expect([await reprint(), await reprint(['Fryer'])]).toEqual([['Grill'], 'NoPrinter']);
  await addPrinter(onTestFinished, app);
  expect([await reprint(), await reprint(['Fryer']), await reprint(['grill'])]).toEqual([
    ['Pass'],
    ['Pass'],
    ['Grill'],
  ]);
  await untilPrinted(app);
  expect(grill.texts()).toEqual(
    Array(2).fill('REPRINT / Check that it is not made twice. / #1 / Grill / 1 Steak / Also at: Fryer'),
  );
});

test("a till's chit that could not be read is printed as it came, picture and all", async () => {
  const app = await openKitchen(onTestFinished);
  const printer = await addPrinter(onTestFinished, app);
  const { port } = (await app.request('POST /print-ports', { name: 'Till', port: 0 })).body;
  const dots = Buffer.from(Array.from({ length: 40 * 200 }, (_, index) => (index % 7) * 37));
  const picture = Buffer.concat([Buffer.from([0x1d, 0x76, 0x30, 0, 40, 0, 200, 0]), dots]);
  const cut = Buffer.from('\x1dV0');
  const till = connect(port, '127.0.0.1').resume();
  await once(till.end(Buffer.concat([Buffer.from('Call the manager\n'), cut, picture, cut])), 'close');
  await until(() => printer.chits.length === 2);
  expect(printer.texts()[0]).toBe('#1 / Expo / Call the manager');
  expect(Buffer.from(paperOf(printer.chits[1]).picture.data)).toEqual(dots);
});
