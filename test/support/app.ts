import { createApp } from '../../server/app/app.ts';
import { Client } from '../../server/client/client.ts';
import { createLogger } from '../../server/host/logger.ts';
import { removeFolder, scratchFolder } from './scratch.ts';

/** The whole app in this process, on a free loopback port and, unless one is given, an empty folder. */
export async function startApp({ folder, settings, ...options } = {}) {
  const data = folder ?? scratchFolder();
  const logged = [];
  const app = await createApp({
    folder: data,
    overrides: { Port: 0, ...settings },
    demo: false,
    needsTls: false,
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

/** Sends 'VERB /path' with `body` as JSON, and gives the status, headers, text and, if it is JSON, the body. */
export async function request(url, route, body, headers = {}) {
  const [method, path] = route.split(/ (.*)/);
  const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
  const response = await fetch(url + path, {
    method,
    headers: { ...(body !== undefined && { 'Content-Type': 'application/json' }), ...headers },
    body: isRaw ? body : JSON.stringify(body),
  });
  const text = await response.text();
  const isJson = response.headers.get('content-type')?.includes('json') && /^[[{]/.test(text);
  const { status, statusText } = response;
  return { status, statusText, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined };
}
