import type { Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

// Node limits the time for headers and for a whole request. This adds the two cases between: a body that trickles
// in, and an answer that nobody reads.
const patienceSeconds = 15;
const leastBytes = 1024;

interface Wait {
  readonly res: ServerResponse;
  /** How many bytes had moved when the connection last made progress. */
  readonly bytes: number;
  seconds: number;
}

const timedOut = 'HTTP/1.1 408 Request Timeout\r\nConnection: close\r\nContent-Length: 0\r\n\r\n';

/** False while the host has yet to read what has arrived, since that delay is not the sender's. */
const awaitsBody = ({ req }: ServerResponse): boolean => !req.complete && req.readableLength === 0;

/** Closes connections that keep the host waiting. It counts checks, not time, so a host that was busy closes none by mistake. */
export function watchForStalls(server: Server, sockets: ReadonlySet<Socket>): void {
  const latest = new WeakMap<Socket, ServerResponse>();
  const waits = new WeakMap<Socket, Wait>();

  function check(socket: Socket): void {
    const res = latest.get(socket);
    const isUnread = socket.writableLength > 0;
    if (!res || !(isUnread || awaitsBody(res))) return void waits.delete(socket);

    const bytes = isUnread ? socket.bytesWritten - socket.writableLength : socket.bytesRead;
    const wait = waits.get(socket);
    if (wait?.res !== res || Math.abs(bytes - wait.bytes) >= leastBytes) {
      waits.set(socket, { res, bytes, seconds: 0 });
    } else if (++wait.seconds >= patienceSeconds) {
      if (!isUnread && !res.headersSent) socket.write(timedOut);
      socket.destroy();
    }
  }

  const timer = setInterval(() => sockets.forEach(check), 1000).unref();
  server
    .on('request', ({ socket }, res) => latest.set(socket, res))
    .once('close', () => clearInterval(timer));
}
