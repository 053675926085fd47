import { createApp } from '../../server/app/app.ts';
import { Client } from '../../server/client/client.ts';
import { createLogger } from '../../server/host/logger.ts';
import { request } from './request.ts';
import { removeFolder, scratchFolder } from './scratch.ts';

export { request };

/** The whole app in this process, on a free loopback port and, unless one is given, an empty folder. */
export async function startApp({ folder, settings, ...options } = {}) {
  const data = folder ?? scratchFolder();
  const logged = [];
  const app = await createApp({
    folder: data,
    overrides: { Port: 0, ...settings },
    demo: false,
    needsTls: false,
    // Time really passes when a test moves its clock, unless the test says otherwise.
    uptime: options.clock,
    logger: createLogger({ write: (line) => logged.push(JSON.parse(line)) }),
    ...options,
  });
  await app.start();
  const url = app.hosting.status().Url?.replace(/\/$/, '');
  return {
    ...app,
    url,
    logged,
    folder: data,
    client: new Client(url ?? ''),
    request: (...args) => request(url, ...args),
    async close() {
      await app.close();
      if (!folder) removeFolder(data);
    },
  };
}
