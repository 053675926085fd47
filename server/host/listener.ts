import { createPrivateKey, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type RequestListener, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo, Server as NetServer, Socket } from 'node:net';
import { type Address, isLoopbackName } from './address.ts';
import { listenOnOtherLoopback } from './other-loopback.ts';
import { watchForStalls } from './stalls.ts';

/** In PEM. */
export interface Certificate {
  readonly cert: string | Buffer;
  readonly key: string | Buffer;
}

export interface ListenOptions {
  readonly tls?: Certificate;
}

// A request that stalls loses its connection. An idle connection is kept for the next request.
const timeouts = {
  headersTimeout: 10_000,
  requestTimeout: 120_000,
  keepAliveTimeout: 65_000,
  connectionsCheckingInterval: 1000,
};
const drainMs = 10_000;

const endless = new WeakSet<object>();

/** Marks a response that never ends by itself, so that a stopping host does not wait for it. */
export function markEndless({ socket }: ServerResponse): void {
  if (socket) endless.add(socket);
}

/** The host could not listen. `code` is the system's, and the message says what it means. */
class ListenError extends Error {
  override readonly name = 'ListenError';
  readonly code: string;

  constructor({ hostname, port }: Address, cause: NodeJS.ErrnoException) {
    const lacking = `This computer does not have the address ${hostname}. It may have joined another network. Listen on * to share on whatever addresses it has.`;
    const explanations: Record<string, string> = {
      EADDRINUSE: `Port ${port} is in use by another program.`,
      EACCES: `The system does not let this program use port ${port}.`,
      EADDRNOTAVAIL: lacking,
      ENOTFOUND: lacking,
      EAI_AGAIN: lacking,
      ERR_OSSL_X509_KEY_VALUES_MISMATCH: 'The HTTPS key does not belong to the certificate.',
    };
    const otherwise = /^ERR_(OSSL|SSL)_/.test(cause.code ?? '')
      ? `The HTTPS certificate and key must be PEM files, the key without a passphrase (${cause.message}).`
      : `Cannot listen on port ${port}: ${cause.message}`;
    super(explanations[cause.code ?? ''] ?? otherwise, { cause });
    this.code = cause.code ?? 'UNKNOWN';
  }
}

/** One open port and the connections that came through it. */
export class Listener {
  private readonly sockets = new Set<Socket>();
  private otherLoopback?: NetServer;

  private constructor(
    readonly server: Server,
    readonly address: Address,
    readonly options: ListenOptions,
  ) {
    const track = (socket: Socket): void => {
      this.sockets.add(socket);
      socket.once('close', () => this.sockets.delete(socket));
    };
    server.on('connection', track).on('secureConnection', track);
    watchForStalls(server, this.sockets);
  }

  static async open(address: Address, options: ListenOptions, serve: RequestListener): Promise<Listener> {
    // Node goes on parsing what it has read, which can be a thousand requests, after a connection was dropped.
    const serveOpen: RequestListener = (req, res) => req.socket.destroyed || serve(req, res);
    try {
      const server = address.secure
        ? await createSecureServer(options, serveOpen)
        : createServer(timeouts, serveOpen);
      const certifiedNames = address.secure && options.tls ? namesIn(options.tls) : undefined;
      await once(
        server.listen(address.port, address.hostname === '*' ? undefined : address.hostname),
        'listening',
      );
      const { port } = server.address() as AddressInfo;
      const listener = new Listener(
        server,
        { ...address, port, ...(certifiedNames && { certifiedNames }) },
        options,
      );
      listener.otherLoopback = await listenOnOtherLoopback(server, address.hostname);
      return listener;
    } catch (error) {
      throw new ListenError(address, error as NodeJS.ErrnoException);
    }
  }

  /** Frees the port at once, and resolves when the requests under way have been answered. */
  async drain(): Promise<void> {
    const { server, sockets } = this;
    const closed = Promise.all(
      [server, this.otherLoopback].map(
        (open) => new Promise((resolve) => (open ? open.close(resolve) : resolve(undefined))),
      ),
    );
    server.prependListener('request', (_req, res) => res.setHeader('Connection', 'close'));

    const deadline = performance.now() + drainMs;
    const sweep = setInterval(() => {
      server.closeIdleConnections();
      const isLate = performance.now() > deadline;
      // Browsers open connections ahead of need, and Node does not count those as idle.
      for (const socket of sockets)
        if (isLate || endless.has(socket) || socket.bytesRead === 0) socket.destroy();
    }, 20);
    await closed;
    clearInterval(sweep);
  }
}

async function createSecureServer({ tls }: ListenOptions, serve: RequestListener): Promise<Server> {
  if (!tls) throw new Error('HTTPS needs a certificate and its key.');
  const https = await import('node:https');
  const server = https.createServer(
    { ...timeouts, ...tls, handshakeTimeout: timeouts.headersTimeout },
    serve,
  );
  // OpenSSL misses a key of another kind than the certificate's, and then fails every handshake.
  if (new X509Certificate(tls.cert).checkPrivateKey(createPrivateKey(tls.key))) return server;
  throw Object.assign(new Error('Wrong key'), { code: 'ERR_OSSL_X509_KEY_VALUES_MISMATCH' });
}

const namesIn = ({ cert }: Certificate): string[] =>
  Array.from(
    new X509Certificate(cert).subjectAltName?.matchAll(/(?:^|, )DNS:([\w.-]+)(?=,|$)/g) ?? [],
    ([, name = '']) => name,
  ).filter((name) => !isLoopbackName(name));
