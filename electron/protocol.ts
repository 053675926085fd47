import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import type { Duplex } from 'node:stream';
import { type ProtocolRequest, type ProtocolResponse, protocol, session, type UploadData } from 'electron';

// The window talks to the host over this scheme and not over its port, so that it works while the port is
// taken, stopped, moving, behind a certificate or asking for a key.

const scheme = 'ticketrail';
export const origin = `${scheme}://app`;

/** Pages bring their own policy. Whatever does not is data, and may do nothing. */
const inertPolicy = "default-src 'none'; sandbox";
const netErrorFailed = -2;

/** Has to be called before the app is ready. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
}

export function serveScheme(connect: () => Duplex): void {
  // On Electron 25, protocol.handle never delivers a body that is a Blob or a File.
  protocol.registerStreamProtocol(scheme, (asked, answer) => {
    forward(asked, connect).then(answer, () => answer({ error: netErrorFailed }));
  });
}

async function forward(asked: ProtocolRequest, connect: () => Duplex): Promise<ProtocolResponse> {
  const { url, method, headers, uploadData = [] } = asked;
  if (!url.startsWith(`${origin}/`)) throw new Error(`Nothing is served at ${url}.`);
  const { pathname, search } = new URL(url);
  const body = Buffer.concat(await Promise.all(uploadData.map(bytesOf)));

  const outgoing = request({ method, path: pathname + search, headers, createConnection: connect });
  outgoing.setHeader('Host', 'localhost');
  if (body.length > 0) outgoing.setHeader('Content-Length', body.length);
  // A host that refuses a body may hang up after it has answered.
  outgoing.on('error', () => undefined).end(body);

  const [incoming] = (await once(outgoing, 'response')) as [IncomingMessage];
  // If the page gave up before the answer came, Electron lets go of an event stream without closing it.
  incoming.on('removeListener', (event) => event === 'readable' && incoming.destroy());
  return {
    statusCode: incoming.statusCode,
    headers: { 'content-security-policy': inertPolicy, ...(incoming.headers as Record<string, string>) },
    data: incoming,
  };
}

const bytesOf = async ({ bytes, blobUUID }: UploadData): Promise<Buffer> =>
  blobUUID ? session.defaultSession.getBlobData(blobUUID) : bytes;
