import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import type { AppSelfHost } from '../../../host/host.ts';
import type { RawJob } from './decode/splitter.ts';

const [retryMs, retries] = [1000, 60];

/**
 * Sends a job from a print port through the host as a TakePrintJob, so that it gets a transaction and a place in
 * the request log as any request does. Gives the reason if it was refused.
 */
export async function submitJob(
  host: AppSelfHost,
  { language, bytes }: RawJob,
  { portId, from, signal }: { portId: number; from?: string; signal: AbortSignal },
): Promise<string | undefined> {
  const path = `/print-ports/${portId}/jobs?${new URLSearchParams({ language, ...(from && { from }) }).toString()}`;
  const headers = {
    Host: 'localhost',
    Accept: 'application/json',
    'Content-Type': 'application/octet-stream',
    // A commit that fails on its way to a database may have happened all the same.
    'Idempotency-Key': randomUUID(),
  };
  for (let attempt = 0; ; attempt++) {
    const sent = request({ method: 'POST', path, headers, createConnection: () => host.connect() }).end(
      bytes,
    );
    const [answer] = (await once(sent, 'response')) as [IncomingMessage];
    const body = (await json(answer)) as Record<string, Record<string, string> | undefined>;
    if (answer.statusCode === 200) return undefined;
    // Most tills never learn that a job failed, so it waits out a short outage of the store.
    if (answer.statusCode !== 503 || attempt >= retries || signal.aborted)
      return body.responseStatus?.message ?? body.ResponseStatus?.Message ?? answer.statusMessage;
    await delay(retryMs, undefined, { signal }).catch(() => undefined);
  }
}
