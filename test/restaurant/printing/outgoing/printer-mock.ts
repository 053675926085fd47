import { once } from 'node:events';
import { createServer } from 'node:net';
import { toPaper } from '../../../../server/restaurant/printing/incoming/decode/paper.ts';

const [askStatus, askPrinted] = ['\x10\x04\x02', '\x1dr1'];
const statusBytes = { ready: 0x12, noPaper: 0x32, coverOpen: 0x16, error: 0x52 };

/** By the decoder for tills' jobs, which shares no code with what prints. */
export const paperOf = (bytes, settings) =>
  toPaper({ bytes, language: 'escpos' }, { columns: 64, ...settings });

export const rowsOf = (bytes, settings) => paperOf(bytes, settings).rows.map(({ text }) => text.trimEnd());

/**
 * An ESC/POS printer on loopback. `status` is a key of `statusBytes`, or 'silent'. Each entry of `mishaps` befalls one
 * chit: 'drop' breaks the connection halfway, 'noPaper' ends the roll halfway, and 'unconfirmed' prints without a word.
 */
export async function startPrinter(options) {
  const sockets = new Set();
  const printer = { status: 'ready', mishaps: [], chits: [], torn: [], ...options };

  function print(socket, chit) {
    const mishap = printer.mishaps.shift();
    const bytes = Buffer.from(chit, 'latin1');
    if (mishap === 'drop' || mishap === 'noPaper') printer.torn.push(bytes.subarray(0, bytes.length / 2));
    else printer.chits.push(bytes);
    if (mishap === 'drop') socket.resetAndDestroy();
    else if (mishap === 'noPaper') printer.status = 'noPaper';
    else if (!mishap && printer.status !== 'silent') socket.write('\0');
  }

  const server = createServer((socket) => {
    let pending = '';
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket)).on('error', () => {});
    socket.on('data', (bytes) => {
      pending += bytes.toString('latin1');
      for (;;) {
        if (pending.startsWith(askStatus)) {
          if (printer.status !== 'silent') socket.write(Buffer.of(statusBytes[printer.status]));
          pending = pending.slice(askStatus.length);
        } else if (pending.includes(askPrinted)) {
          const end = pending.indexOf(askPrinted) + askPrinted.length;
          print(socket, pending.slice(0, end));
          pending = pending.slice(end);
        } else return;
      }
    });
  });

  let port = 0;
  printer.switchOn = () => once(server.listen(port, '127.0.0.1'), 'listening');
  printer.switchOff = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  /** Each chit as one text, without its rule and its time of day. */
  printer.texts = () =>
    printer.chits.map((chit) =>
      rowsOf(chit)
        .filter((row) => !/^-+$/.test(row))
        .map((row) => row.trim().replace(/, \d\d:\d\d$/, ''))
        .join(' / '),
    );
  await printer.switchOn();
  port = server.address().port;
  printer.address = `127.0.0.1:${port}`;
  return printer;
}
