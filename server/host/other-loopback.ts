import { once } from 'node:events';
import { type AddressInfo, createServer, type Server } from 'node:net';

const otherOf: Readonly<Record<string, string>> = { '127.0.0.1': '::1', '::1': '127.0.0.1' };

/**
 * A client may resolve `localhost` to either loopback address. If `server` was asked to listen at 127.0.0.1 or
 * `localhost`, this listens at the other address too and hands it the connections. Without IPv6 it gives nothing.
 */
export async function listenOnOtherLoopback(server: Server, hostname: string): Promise<Server | undefined> {
  if (!['127.0.0.1', 'localhost'].includes(hostname.toLowerCase())) return undefined;
  const { address, port } = server.address() as AddressInfo;
  const host = otherOf[address];
  if (!host) return undefined;
  const { allowHalfOpen } = server as { allowHalfOpen?: boolean };
  const other = createServer({ allowHalfOpen, noDelay: true }, (socket) => server.emit('connection', socket));
  try {
    await once(other.listen(port, host), 'listening');
    return other.on('error', (error) => server.emit('error', error));
  } catch {
    return undefined;
  }
}
