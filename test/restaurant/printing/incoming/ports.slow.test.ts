import { once } from 'node:events';
import { createServer } from 'node:net';
import { printer as ThermalPrinter } from 'node-thermal-printer';
import receiptio from 'receiptio';
import { describe, expect, onTestFinished, test } from 'vitest';
import { PrintConnection } from '../../../../server/restaurant/printing/incoming/connection.ts';
import { toPaper } from '../../../../server/restaurant/printing/incoming/decode/paper.ts';
import { printLimits } from '../../../../server/restaurant/printing/incoming/rules.ts';
import { startApp } from '../../../support/app.ts';
import { serve } from '../../../support/cli.ts';
import { removeFolder, scratchFolder } from '../../../support/scratch.ts';
import { startPrinter } from './printer.ts';
import { bytes, cut } from './support.ts';
import { chit, confirm, inShort, openTill, print, withPort } from './till.ts';

async function listen(onConnection, port = 0) {
  const server = createServer({ allowHalfOpen: true }, onConnection).listen(port, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return server;
}

describe("other people's clients", () => {
  test('receiptio, which checks the status before and after, reports success', async () => {
    // Its port is fixed, so the host takes a loopback address that no other run uses.
    const address = `127.91.${process.pid % 250}.${1 + Math.floor(Math.random() * 250)}`;
    const app = await startApp({ settings: { Host: address } });
    onTestFinished(() => app.close());
    const host = await withPort(app, { port: undefined });
    expect(host.printPort.port).toBe(9100);

    const printers = ['', '-p escpos', '-p impactb -c 40', '-p starimpact -c 42'];
    for (const [index, printer] of printers.entries()) {
      expect(
        await receiptio.print(
          '|^^Table 4\n-\n|2 Pâté\n|~~`no toast`',
          `-d ${address} -l en -t 20 ${printer}`,
        ),
      ).toBe('success');
      expect(inShort(await host.tickets())).toEqual(Array(index + 1).fill('2 Pâté / no toast'));
    }
  });

  test.each(['epson', 'star'])('node-thermal-printer prints as to an %s', async (type) => {
    const host = await startPrinter();
    const till = new ThermalPrinter({
      type,
      characterSet: 'PC852_LATIN2',
      interface: `tcp://127.0.0.1:${host.printPort.port}`,
    });
    expect(await till.isPrinterConnected()).toBe(true);
    till.alignCenter();
    till.setTextQuadArea();
    till.println('Stolik 7');
    till.setTextNormal();
    till.alignLeft();
    till.drawLine();
    till.bold(true);
    till.leftRight('Żurek', 'x2');
    till.bold(false);
    till.println('  bez jajka');
    // For Star, the library has no beep, and sends a QR code's data without the command for it.
    if (type === 'epson') till.printQR('hidden');
    till.cut();
    if (type === 'epson') till.beep();
    till.openCashDrawer();
    await till.execute();
    await expect.poll(async () => inShort(await host.tickets())).toEqual(['2 Żurek / bez jajka']);
  });
});

describe('a job ends', () => {
  test('at its cut, while the connection stays open, when it comes a byte at a time', async () => {
    const host = await startPrinter();
    const till = await openTill(host.printPort.port);
    for (const byte of bytes('\x1b@', chit('1 Soup'), confirm))
      await new Promise((resolve) => till.socket.write(Buffer.of(byte), resolve));
    await expect.poll(till.heard).toBe('00');
    expect(inShort(await host.tickets())).toEqual(['1 Soup']);
  });

  test('at the close, and one that stops within a row is shown as printed', async () => {
    const host = await startPrinter();
    await host.print('Table 4\n1 Soup\n');
    await host.print('Table 4\n1 Soup\n2 Ste');
    expect(await host.tickets()).toMatchObject([
      { lines: [{ name: 'Soup' }] },
      { isUnread: true, printedText: ['Table 4', '1 Soup', '2 Ste'] },
    ]);
  });

  test('after a silence, and only then is "printed" answered', async () => {
    const host = await startPrinter();
    const [silent, asking] = [await openTill(host.printPort.port), await openTill(host.printPort.port)];
    silent.send('1 Tea\n');
    asking.send('1 Soup\n', confirm);
    await expect.poll(asking.heard).toBe('00');
    expect(inShort(await host.tickets())).toContain('1 Soup');
    await expect.poll(async () => inShort(await host.tickets()).sort()).toEqual(['1 Soup', '1 Tea']);
  });

  test('when its time is up, though the till drips on, and an idle connection is closed', async () => {
    const jobs = [];
    const silenceMs = { empty: 100, asked: 60_000, printing: 60_000, 'mid-command': 60_000 };
    const server = await listen(
      (socket) => new PrintConnection(socket, async (job) => jobs.push(job) > 0, { silenceMs, jobMs: 100 }),
    );
    await (await openTill(server.address().port)).closed;
    const till = await openTill(server.address().port);
    const drip = setInterval(() => till.send('1 Tea\n'), 10);
    await till.closed.finally(() => clearInterval(drip));
    await expect.poll(() => jobs.map((job) => toPaper(job).isIncomplete)).toEqual([true]);
  });
});

test('"printed" waits for the store, and is never said of a job that was refused', async () => {
  let settle;
  const server = await listen(
    (socket) => new PrintConnection(socket, () => new Promise((resolve) => (settle = resolve))),
  );
  for (const isStored of [true, false]) {
    settle = undefined;
    const till = await openTill(server.address().port);
    till.socket.end(bytes('\x10\x04\x01', chit('1 Soup'), confirm));
    await expect.poll(() => settle && till.heard()).toBe('16');
    settle(isStored);
    expect(await till.closed).toBe(isStored ? '1600' : '16');
  }
});

test('a kill in mid-job loses no chit that was confirmed, and leaves no part of another', async () => {
  const folder = scratchFolder();
  let running = await serve({ folder });
  onTestFinished(() => running.stop().then(() => removeFolder(folder)));
  const { printPort, tickets } = await withPort(running);
  const confirmed = [];
  for (let round = 1; round <= 3; round++) {
    const [till, stalled] = [await openTill(printPort.port), await openTill(printPort.port)];
    stalled.send('Table 0\n1 Half\n\x1dv0\x00\x10');
    for (let index = 0; index < 200; index++)
      till.send(chit(`Table ${round}-${index}`, '1 Soup', '2 Tea'), confirm);
    await new Promise((resolve) =>
      till.socket.on('data', () => till.heard().length >= 10 * round && resolve()),
    );
    await running.stop('SIGKILL');
    confirmed.push(
      ...Array.from({ length: (await till.closed).length / 2 }, (_, index) => `${round}-${index}`),
    );
    running = await serve({ folder, port: running.port });
  }
  const stored = await tickets();
  const tables = stored.map(({ table }) => table);
  expect(tables).toEqual(expect.arrayContaining(confirmed));
  expect(new Set(tables).size).toBe(tables.length);
  expect(new Set(inShort(stored))).toEqual(new Set(['1 Soup, 2 Tea']));
});

describe('a port', () => {
  test.each([
    [{ name: '' }, 400, 'Name'],
    [{ port: 70_000 }, 400, 'Port'],
    [{ columns: 3 }, 400, 'Columns'],
    [{ encoding: 'klingon' }, 400, 'cp437'],
    [{ cjkEncoding: 'cp437' }, 400, 'big5'],
  ])('with %j is refused', async (settings, status, named) => {
    const host = await startPrinter();
    const answer = await host.request('POST /print-ports', { name: 'Bar', port: 0, ...settings });
    expect([answer.status, answer.body.responseStatus.message]).toEqual([
      status,
      expect.stringContaining(named),
    ]);
  });

  test('that is taken, by us, the host or another program, is refused', async () => {
    const host = await startPrinter();
    for (const port of [host.printPort.port, host.host.address.port, (await listen()).address().port])
      expect(
        (await host.request('POST /print-ports', { name: 'Bar', port })).body.responseStatus.errorCode,
      ).toBe('PortUnavailable');
    expect((await host.get('/print-ports')).printPorts).toMatchObject([
      { name: 'Kitchen', isListening: true },
    ]);
  });

  test('listens only where the host does, and closes when it is moved or removed', async () => {
    const host = await startPrinter();
    const { port } = host.printPort;
    const isOpen = (at = port) =>
      print(at, '').then(
        () => true,
        () => false,
      );
    await host.supervisor.update({ Host: '127.0.0.3' });
    await expect.poll(isOpen).toBe(false);
    await host.supervisor.update({ Host: '127.0.0.1' });
    await expect.poll(isOpen).toBe(true);

    const url = host.hosting.status().Url;
    const send = (method, body) =>
      fetch(`${url}print-ports/1?format=json`, {
        method,
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify(body),
      });
    const moved = await (await send('PUT', { name: 'Kitchen', port: 0 })).json();
    expect(await isOpen(moved.port)).toBe(true);
    await expect.poll(isOpen).toBe(false);
    await send('DELETE');
    await expect.poll(() => isOpen(moved.port)).toBe(false);
  });

  test('that another program has taken by the next start is a warning until it is free', async () => {
    const folder = scratchFolder();
    const first = await withPort(await startApp({ folder }));
    await first.close();
    const squatter = await listen(undefined, first.printPort.port);
    const app = await startApp({ folder });
    onTestFinished(() => app.close().then(() => removeFolder(folder)));
    const problems = () => app.hosting.status().Warnings.map(({ Problem }) => Problem);
    expect(problems()).toEqual(['The print port Kitchen is not open, so no till can print to it.']);
    squatter.close();
    await expect.poll(problems).toEqual([]);
    expect(await first.print(bytes(chit('1 Soup'), confirm))).toBe('00');
  });
});

describe('what is not a till', () => {
  test("a browser's request to the raw port makes no ticket", async () => {
    const host = await startPrinter();
    const body = chit('Table 4', '1 Soup');
    await expect(
      fetch(`http://127.0.0.1:${host.printPort.port}/`, { method: 'POST', body }),
    ).rejects.toThrow();
    await expect(fetch(`https://127.0.0.1:${host.printPort.port}/`)).rejects.toThrow();
    const till = await openTill(host.printPort.port);
    await new Promise((resolve) => till.socket.write('PO', resolve));
    till.socket.end(bytes('ST / HTTP/1.1\r\n\r\n', body));
    await till.closed;
    await host.print(chit('GET WELL SOON', '1 Soup'));
    expect(await host.tickets()).toMatchObject([{ printedText: ['GET WELL SOON', '1 Soup'] }]);
  });

  test.each([
    ['bytes', bytes('\x1d8L\xff\xff\xff\x7f', Buffer.alloc(printLimits.jobBytes + 1, 1))],
    ['rows', bytes('1 Soup\n'.repeat(printLimits.rows + 1), cut)],
  ])('a job with too many %s is refused with a warning, and harms no other', async (what, sent) => {
    const host = await startPrinter();
    const other = await openTill(host.printPort.port);
    expect(await host.print(bytes(sent, confirm))).toBe('');
    await expect.poll(host.warnings).toMatch(new RegExp(`did not reach the kitchen.*${what}`));
    other.socket.end(chit('1 Tea'));
    await other.closed;
    expect(inShort(await host.tickets())).toEqual(['1 Tea']);
  });

  test('connections that say nothing give way to a till', async () => {
    const host = await startPrinter();
    const idle = [];
    while (idle.length < printLimits.connectionsOfAddress) idle.push(await openTill(host.printPort.port));
    expect(await host.print(bytes(chit('1 Soup'), confirm))).toBe('00');
    await idle[0].closed;
  });
});
