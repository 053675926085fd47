import { describe, expect, test } from 'vitest';
import { serve } from '../../../support/cli.ts';
import { freePort, removeFolder, scratchFolder } from '../../../support/scratch.ts';
import { addPrinter, openKitchen, printerWarnings, sendTicket, until, untilPrinted } from './support.ts';

const reprint = 'REPRINT / Check that it is not made twice. / ';
const chit = (number, dish) => `#${number} / Expo / 1 ${dish}`;
const untilWarned = (host, problem) =>
  until(async () => (await printerWarnings(host)).includes(`The printer Pass ${problem}.`));

describe.concurrent('a printer', { timeout: 60_000 }, () => {
  test.for([
    ['is off or cannot be reached', (printer) => printer.switchOff(), (printer) => printer.switchOn()],
    ...Object.entries({
      noPaper: 'is out of paper',
      coverOpen: 'has its cover open',
      error: 'reports an error',
      silent: 'does not answer',
    }).map(([status, problem]) => [
      problem,
      (printer) => (printer.status = status),
      (printer) => (printer.status = 'ready'),
    ]),
  ])(
    'that %s is a warning while idle, and then prints each chit once, in order',
    async ([problem, fail, mend], { onTestFinished }) => {
      const app = await openKitchen(onTestFinished);
      const printer = await addPrinter(onTestFinished, app);
      const other = await addPrinter(onTestFinished, app, { name: 'Other' });
      await until(async () => (await printer.state()).isChecked);
      await fail(printer);
      await untilWarned(app, problem);

      for (const dish of ['Steak', 'Fries', 'Steak']) expect((await sendTicket(app, dish)).status).toBe(201);
      await until(() => other.chits.length === 3 && app.jobs.list()[0].Error);
      expect(await printer.state()).toMatchObject({ waiting: 3 });
      await mend(printer);
      await untilPrinted(app);
      expect(printer.texts()).toEqual([chit(1, 'Steak'), chit(2, 'Fries'), chit(3, 'Steak')]);
      expect(await printerWarnings(app)).toEqual([]);
    },
  );

  test.for([
    ['drop', 'did not finish a chit'],
    ['noPaper', 'is out of paper'],
  ])(
    'that fails in mid-chit (%s) gets that chit again as a reprint, and only that one',
    async ([mishap, problem], { onTestFinished }) => {
      const app = await openKitchen(onTestFinished);
      const printer = await addPrinter(onTestFinished, app, {}, { mishaps: [mishap] });
      await Promise.all([
        untilWarned(app, problem),
        sendTicket(app, 'Steak').then(() => sendTicket(app, 'Fries')),
      ]);
      printer.status = 'ready';
      await untilPrinted(app);
      expect(printer.torn).toHaveLength(1);
      expect(printer.texts()).toEqual([reprint + chit(1, 'Steak'), chit(2, 'Fries')]);
    },
  );

  test('that never confirms gets one reprint, and not one after another', async ({ onTestFinished }) => {
    const app = await openKitchen(onTestFinished);
    const printer = await addPrinter(onTestFinished, app, {}, { mishaps: Array(9).fill('unconfirmed') });
    for (const dish of ['Steak', 'Fries']) await sendTicket(app, dish);
    await untilPrinted(app);
    expect(printer.texts()).toEqual([chit(1, 'Steak'), reprint + chit(1, 'Steak'), chit(2, 'Fries')]);
    expect(await printer.state()).toMatchObject({ confirms: false });
  });

  test('that has never answered anything gets each chit once, with a running number', async ({
    onTestFinished,
  }) => {
    const app = await openKitchen(onTestFinished);
    const printer = await addPrinter(onTestFinished, app, {}, { status: 'silent' });
    for (const dish of ['Steak', 'Fries']) await sendTicket(app, dish);
    await untilPrinted(app);
    expect(printer.texts()).toEqual(
      ['Steak', 'Fries'].map(
        (dish, index) =>
          `${chit(index + 1, dish)} / Printout ${index + 1} / If a number is missing, see the screen.`,
      ),
    );
    expect(await printer.state()).toMatchObject({ confirms: false });
  });

  test('loses no chit when the host is killed, and the one under way comes as a reprint', async ({
    onTestFinished,
  }) => {
    const folder = scratchFolder();
    let host = await serve({ folder });
    onTestFinished(() => host.stop('SIGKILL').then(() => removeFolder(folder)));
    const printer = await addPrinter(
      onTestFinished,
      host,
      {},
      { status: 'noPaper', mishaps: [undefined, 'unconfirmed', 'unconfirmed'] },
    );
    for (const dish of ['Soup', 'Pie', 'Tea']) await sendTicket(host, dish);
    printer.status = 'ready';
    await until(() => printer.chits.length >= 2);
    await host.stop('SIGKILL');

    printer.mishaps = [];
    host = await serve({ folder });
    await untilPrinted(host);
    expect(printer.texts()).toEqual([
      chit(1, 'Soup'),
      chit(2, 'Pie'),
      reprint + chit(2, 'Pie'),
      chit(3, 'Tea'),
    ]);
  });

  test('hands its waiting chits to a spare at another address, and loses them when removed', async ({
    onTestFinished,
  }) => {
    const app = await openKitchen(onTestFinished);
    const broken = await addPrinter(onTestFinished, app, {}, { status: 'error' });
    const spare = await addPrinter(onTestFinished, app, { name: 'Spare' }, { status: 'noPaper' });
    await sendTicket(app, 'Steak');
    await app.request(`DELETE /printers/${spare.id}`);
    expect(app.jobs.list().map(({ Title }) => Title)).toEqual(['Print ticket 1 on Pass']);
    spare.status = 'ready';
    await app.request(`PUT /printers/${broken.id}`, { name: 'Pass', address: spare.address });
    await untilPrinted(app);
    expect([broken.texts(), spare.texts()]).toEqual([[], [chit(1, 'Steak')]]);
  });

  test('gets the waiting chits of a restored backup as reprints', async ({ onTestFinished }) => {
    const app = await openKitchen(onTestFinished);
    const printer = await addPrinter(onTestFinished, app, {}, { status: 'noPaper' });
    await sendTicket(app, 'Steak');
    const { name } = (await app.request('POST /backups')).body.backup;
    printer.status = 'ready';
    await untilPrinted(app);
    expect((await app.request(`POST /backups/${name}/restore`)).status).toBeLessThan(300);
    await untilPrinted(app);
    expect(printer.texts()).toEqual([chit(1, 'Steak'), reprint + chit(1, 'Steak')]);
  });

  test('whose address becomes one of our print ports is not printed to', async ({ onTestFinished }) => {
    const app = await openKitchen(onTestFinished);
    const port = await freePort();
    await app.request('POST /printers', { name: 'Pass', address: `localhost:${port}` });
    await app.request('POST /print-ports', { name: 'Till', port });
    await sendTicket(app, 'Steak');
    await untilWarned(app, "has the address of one of Ticketrail's own ports");
    expect((await app.request('GET /tickets')).body.tickets).toHaveLength(1);
  });
});
