import { createApp } from '../app/app.ts';
import { findRunningHost } from '../app/control-socket.ts';
import type { LaunchOptions } from '../app/launch-options.ts';
import { Client } from '../client/client.ts';
import { type Fetch, fetchOver } from '../host/fetch-over.ts';

export interface Attachment {
  readonly client: Client;
  /** For what is not a message. Only the path and query of its URL count. */
  readonly fetch: Fetch;
}

const attachment = (fetch: Fetch): Attachment => ({
  fetch,
  client: new Client('http://localhost', { fetch }),
});

/** Runs `work` as an admin on the host that has the data folder open, or on one opened just for it. */
export async function attached<T>(
  options: LaunchOptions,
  work: (host: Attachment) => Promise<T>,
): Promise<T> {
  const connect = await findRunningHost(options.folder);
  if (connect) return work(attachment(fetchOver(connect)));

  const app = await createApp(options);
  try {
    return await work(attachment(fetchOver(() => app.host.connect())));
  } finally {
    await app.close();
  }
}
