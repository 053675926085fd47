import { Client, ServiceError } from '../../server/client/client.ts';
import { WhoAmI } from '../../server/plugins/access/contracts.ts';
import { pageHeader } from '../../server/plugins/pages/contracts.ts';
import type { ArgumentsOf, Message, ResponseOf } from '../../server/schema/message.ts';
import { basePath, leaveFor, pageName, pagePath, pause, randomId } from './browser.ts';
import { isUnanswered, overNetwork } from './errors.ts';

export { explain, isUnanswered } from './errors.ts';

const readTimeoutMs = 8000;
const writeTimeoutMs = 15_000;
const retryDelaysMs = [300, 1000];

const keyName = 'ticketrail.key';

/** The key that was typed into this tab, for a host that asks for one and pairs no devices. */
export const typedKey = {
  get(): string | undefined {
    try {
      return sessionStorage.getItem(keyName) ?? undefined;
    } catch {
      return undefined;
    }
  },
  set: (key: string): void => sessionStorage.setItem(keyName, key),
};

/** In both headers, since a host's own guard may read either. A key that the request already has is kept. */
export function addTypedKey(headers: Headers): void {
  const key = typedKey.get();
  if (!key || headers.has('Authorization') || headers.has('X-Api-Key')) return;
  headers.set('Authorization', `Bearer ${key}`);
  headers.set('X-Api-Key', key);
}

/** `fetch` for this page's own host. A stranger is led to pairing, and a device in the wrong place to its own page. */
export async function hostStream(path: string, init: RequestInit = {}): Promise<Response> {
  const headers = new Headers(init.headers);
  headers.set(pageHeader, pageName);
  addTypedKey(headers);
  const response = await overNetwork(fetch(basePath + path, { cache: 'no-store', ...init, headers }));
  if (pageName === 'key') return response;
  if (response.status === 401 && pageName !== 'pair')
    leaveFor(`/pair?next=${encodeURIComponent(pagePath + location.search)}`);
  if (response.status === 403 && init.method === 'GET' && path !== '/me') void goHome();
  return response;
}

/** The same, but it waits for the whole body, so that reading it cannot fail on the network. */
export async function hostFetch(path: string, init?: RequestInit): Promise<Response> {
  const response = await hostStream(path, init);
  await overNetwork(response.clone().arrayBuffer());
  return response;
}

async function goHome(): Promise<void> {
  const identity = await send(WhoAmI).catch(() => undefined);
  if (identity && identity.Home !== `/${pageName}`) leaveFor(identity.Home);
}

/** The client reads a body whole by itself, and a second reading would only delay every answer. */
async function clientFetch(path: string, init: RequestInit): Promise<Response> {
  const response = await hostStream(path, init);
  const body = await overNetwork(response.arrayBuffer());
  return Object.assign(response, { arrayBuffer: async () => body });
}

export const client = new Client('', { fetch: clientFetch });

/** What the host said of one field, such as `Items[0].Quantity`. */
export const fieldError = (error: unknown, field: string): string | undefined =>
  error instanceof ServiceError
    ? error.errors.find(({ FieldName }) => FieldName === field)?.Message
    : undefined;

function attempt<M extends Message>(
  message: M,
  request: ArgumentsOf<M> | undefined,
  idempotencyKey?: string,
): Promise<ResponseOf<M>> {
  const signal = AbortSignal.timeout(message.readOnly ? readTimeoutMs : writeTimeoutMs);
  return client.send<Message<object>>(message as Message<object>, request ?? {}, { idempotencyKey, signal });
}

/** An unanswered write is sent again under the same key, so that it happens once. */
export async function send<M extends Message>(
  message: M,
  request?: ArgumentsOf<M>,
  idempotencyKey = randomId(),
): Promise<ResponseOf<M>> {
  if (message.readOnly) return attempt(message, request);
  for (const delay of message.repeatable ? [] : retryDelaysMs) {
    try {
      return await attempt(message, request, idempotencyKey);
    } catch (error) {
      if (!isUnanswered(error)) throw error;
      await pause(delay);
    }
  }
  return attempt(message, request, idempotencyKey);
}
