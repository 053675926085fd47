import { createApp } from '../app/app.ts';
import { GetHostStatus } from '../app/contracts/hosting.ts';
import { findRunningHost } from '../app/control-socket.ts';
import type { LaunchOptions } from '../app/launch-options.ts';
import { maskPassword } from '../app/settings.ts';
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

/** A restore meant for a database must not land in whatever store a running host happens to have open. */
async function refuseOtherStore(client: Client, { overrides, folder }: LaunchOptions): Promise<void> {
  if (overrides.Store === undefined) return;
  const { Settings, AwaitingRestart } = await client.send(GetHostStatus);
  if (Settings.Store === maskPassword(overrides.Store) && !AwaitingRestart.includes('Store')) return;
  throw new Error(
    `A host is running on ${folder} with another store. Stop it first, or give another --data folder.`,
  );
}

/** Runs `work` as an admin on the host that has the data folder open, or on one opened just for it. */
export async function attached<T>(
  options: LaunchOptions,
  work: (host: Attachment) => Promise<T>,
): Promise<T> {
  const connect = await findRunningHost(options.folder);
  if (connect) {
    const running = attachment(fetchOver(connect));
    await refuseOtherStore(running.client, options);
    return work(running);
  }

  const app = await createApp(options);
  try {
    return await work(attachment(fetchOver(() => app.host.connect())));
  } finally {
    await app.close();
  }
}
