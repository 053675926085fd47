import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';

export interface Outcome {
  /** Absent if there was no answer. */
  readonly StatusCode?: number;
  /** Absent on success. */
  readonly Error?: string;
}

const timeoutMs = 8000;
const maxAnswerBytes = 300;

const reasons: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'Nothing listens at that address.',
  ECONNRESET: 'The receiver closed the connection without an answer.',
  ENOTFOUND: 'The name in the URL is not known.',
};

async function startOf(response: IncomingMessage): Promise<string> {
  let bytes = Buffer.alloc(0);
  try {
    for await (const chunk of response as AsyncIterable<Buffer>) {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.length >= maxAnswerBytes) break;
    }
  } catch {
    // The status is known, and what arrived of the body is enough.
  }
  return bytes
    .toString('utf8', 0, maxAnswerBytes)
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim();
}

/** Not through `fetch`, which refuses some ports and would unpack a compressed answer of any size. */
export async function post(
  url: string,
  headers: Record<string, string>,
  body: string,
  signal: AbortSignal,
): Promise<Outcome> {
  const { request } = url.startsWith('https:') ? await import('node:https') : await import('node:http');
  const sending = request(url, {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json', 'user-agent': 'Ticketrail-Webhooks' },
    // A receiver may close a kept connection just as it is used, which would look like a failure.
    agent: false,
    signal,
  }).on('error', () => {});
  const timer = setTimeout(
    () => sending.destroy(new Error(`No answer within ${timeoutMs / 1000} s.`)),
    timeoutMs,
  );
  try {
    // Without a listener for an upgrade, the request would close with neither a response nor an error.
    sending.on('upgrade', (response, socket) => sending.emit('response', response) && socket.destroy());
    const [response] = (await once(sending.end(body), 'response')) as [IncomingMessage];
    const { statusCode: StatusCode = 0 } = response;
    if (StatusCode >= 200 && StatusCode < 300) return { StatusCode };
    const detail =
      StatusCode >= 400 ? await startOf(response) : StatusCode >= 300 ? 'Redirects are not followed.' : '';
    return { StatusCode, Error: `The receiver answered ${StatusCode}. ${detail}`.trim() };
  } catch (error) {
    signal.throwIfAborted();
    const { code = '', message } = error as NodeJS.ErrnoException;
    return { Error: reasons[code] ?? (message || code) };
  } finally {
    clearTimeout(timer);
    sending.destroy();
  }
}
