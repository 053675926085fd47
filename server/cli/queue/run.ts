import { launchOptions } from '../../app/launch-options.ts';
import { defaultSettings, loadSettings } from '../../app/settings.ts';
import { Client, ConnectionError, ServiceError } from '../../client/client.ts';
import type { FormatName } from '../../client/formats.ts';
import { localUrl } from '../../host/address.ts';
import { GetAllTicketsInQueueRequest, type Ticket } from '../../restaurant/kitchen/contracts/queue.ts';
import { plain } from '../terminal.ts';
import { document, isDocument, table } from './print.ts';
import { log, terminal } from './screen.ts';
import { watch } from './watch.ts';

export interface QueueFlags {
  readonly url?: string;
  readonly key?: string;
  readonly format: FormatName | 'table';
  readonly watch?: boolean;
}

const patienceSeconds = 10;

export async function run(flags: QueueFlags): Promise<void> {
  const { format } = flags;
  const url = flags.url ?? (await ownUrl());
  const key = flags.key?.trim();
  const client = new Client(url, { key, format: format === 'table' ? 'json' : format });
  const read = (signal: AbortSignal): Promise<Ticket[]> =>
    client.send(GetAllTicketsInQueueRequest, {}, { signal });
  const render = async (tickets: Ticket[]): Promise<string> =>
    isDocument(format) ? document(tickets, format) : table(tickets);

  // The reader has closed the pipe, as `head` does.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));
  try {
    if (!flags.watch)
      return console.log(await render(await read(AbortSignal.timeout(patienceSeconds * 1000))));
    const canRedraw = process.stdout.isTTY && process.env.TERM !== 'dumb' && !isDocument(format);
    const screen = canRedraw ? terminal(url) : log(isDocument(format));
    try {
      for await (const sighting of watch({ url, key, read })) {
        if ('problem' in sighting) screen.stale(sighting.problem);
        else screen.live(await render(sighting.tickets));
      }
    } finally {
      screen.close?.();
    }
  } catch (error) {
    throw new Error(plain(explain(error as Error, url)));
  }
}

/** Where `ticketrail serve` would listen. */
async function ownUrl(): Promise<string> {
  const { folder, overrides } = launchOptions({});
  const { Host, Port, TlsCert } = { ...defaultSettings, ...(await loadSettings(folder)), ...overrides };
  return localUrl({ secure: TlsCert !== '', hostname: Host, port: Port }).slice(0, -1);
}

function explain(error: Error, url: string): string {
  if (error.name === 'TimeoutError') return `No answer from ${url} in ${patienceSeconds} seconds.`;
  if (error instanceof ConnectionError)
    return `${error.message} Check that the host is running, or name another with --url.`;
  if (error instanceof ServiceError && (error.status === 401 || error.status === 403))
    return `${error.message} Give a key that may read tickets, with --key or TICKETRAIL_KEY.`;
  return error.message;
}
