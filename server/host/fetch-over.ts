import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { type Duplex, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream as NodeStream } from 'node:stream/web';

export type Fetch = (input: string | Request, init?: RequestInit) => Promise<Response>;

/** A `fetch` that speaks over the connections it is given, such as those of `host.connect()`. Both bodies stream. */
export const fetchOver =
  (connect: () => Duplex): Fetch =>
  async (input, init) => {
    const { url, method, headers, body, signal } =
      typeof input === 'string' || init ? new Request(input, init) : input;
    const { pathname, search } = new URL(url);
    const outgoing = request({
      method,
      path: pathname + search,
      headers: {
        ...Object.fromEntries(headers),
        host: 'localhost',
        ...(body && { 'transfer-encoding': 'chunked' }),
      },
      signal,
      createConnection: connect,
    });
    outgoing.removeHeader('content-length');
    // A failure to send shows in the answer, or in the lack of one.
    outgoing.on('error', () => undefined);
    if (body) pipeline(Readable.fromWeb(body as NodeStream), outgoing).catch(() => undefined);
    else outgoing.end();

    const [incoming] = (await once(outgoing, 'response')) as [IncomingMessage];
    return toResponse(incoming);
  };

function toResponse(incoming: IncomingMessage): Response {
  const { statusCode: status = 500, statusMessage: statusText, headersDistinct } = incoming;
  const headers = Object.entries(headersDistinct).flatMap(([name, values = []]) =>
    values.map((value): [string, string] => [name, value]),
  );
  const isEmpty = [204, 205, 304].includes(status);
  if (isEmpty) incoming.resume();
  return new Response(isEmpty ? null : toWebStream(incoming), { status, statusText, headers });
}

// Readable.toWeb throws from an event handler when a stream is cancelled with data on its way.
function toWebStream(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  const chunks: AsyncIterator<Uint8Array, unknown> = incoming[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel: () => void incoming.destroy(),
  });
}
