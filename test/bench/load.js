// Requests are prepared once and answers only counted: a load that could not keep the fastest peer busy from one core
// would flatter every ratio.
import { once } from 'node:events';
import { connect } from 'node:net';

function toBytes(port, { route, body, headers }) {
  const text = body === undefined ? '' : JSON.stringify(body);
  const all = {
    Host: `127.0.0.1:${port}`,
    ...(text && { 'Content-Type': 'application/json', 'Content-Length': Buffer.byteLength(text) }),
    ...headers,
  };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  return Buffer.from(`${route} HTTP/1.1\r\n${lines.join('')}\r\n${text}`);
}

/** One connection, whose `send` resolves when the whole answer is in and fails unless it has `work.status`. */
export async function open(port, work) {
  const request = toBytes(port, work);
  let [answered, failed, missing, isChunked] = [undefined, undefined, 0, false];

  function read(length, buffer) {
    if (missing === 0 && !isChunked) {
      const head = buffer.toString('latin1', 0, buffer.indexOf('\r\n\r\n') + 4);
      if (!head.startsWith(`HTTP/1.1 ${work.status ?? 200}`))
        return failed(new Error(`${work.route} got ${buffer.toString('utf8', 0, Math.min(length, 600))}`));
      isChunked = /\r\ntransfer-encoding: chunked/i.test(head);
      missing = head.length + Number(/\r\ncontent-length: (\d+)/i.exec(head)?.[1] ?? 0);
    }
    missing -= length;
    if (isChunked ? buffer.toString('latin1', length - 5, length) !== '0\r\n\r\n' : missing > 0) return;
    [missing, isChunked] = [0, false];
    answered();
  }

  const onread = { buffer: Buffer.alloc(256 * 1024), callback: read };
  const socket = connect({ port, host: '127.0.0.1', noDelay: true, onread });
  await once(socket, 'connect');
  socket.on('error', (error) => failed(error)).on('end', () => failed(new Error('The server hung up.')));
  return {
    send: () =>
      new Promise((resolve, reject) => {
        [answered, failed] = [resolve, reject];
        socket.write(request);
      }),
    close: () => socket.destroy(),
  };
}

/** Requests a second from so many `connections`, dealt out over `ports`, for so many `seconds` or `requests`. */
export async function load(ports, work, { connections = 32, seconds = Infinity, requests = Infinity }) {
  const targets = [ports].flat();
  const opened = await Promise.all(
    Array.from({ length: connections }, (_, index) => open(targets[index % targets.length], work)),
  );
  const start = performance.now();
  let sent = 0;
  await Promise.all(
    opened.map(async ({ send, close }) => {
      while (sent < requests && performance.now() - start < seconds * 1000) {
        sent++;
        await send();
      }
      close();
    }),
  );
  return (sent * 1000) / (performance.now() - start);
}
