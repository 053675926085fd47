import type { Format } from '../../server/formats/codec.ts';
import { formats } from '../../server/formats/index.ts';
import { toJson } from '../../server/formats/json.ts';
import { soap11, soap12 } from '../../server/formats/soap.ts';
import type { LoggedHeader } from '../../server/plugins/request-log/contracts.ts';
import { bind } from '../../server/schema/bind.ts';
import { ErrorResponse } from '../../server/schema/errors.ts';
import type { Type } from '../../server/schema/type.ts';
import { addTypedKey } from '../live/api.ts';
import { basePath } from '../live/browser.ts';
import { overNetwork } from '../live/errors.ts';
import { type Draft, headerOf } from './draft.ts';

export interface Reply {
  readonly status: number;
  readonly reason: string;
  readonly ms: number;
  readonly headers: readonly LoggedHeader[];
  readonly bytes: Uint8Array;
  /** Absent if the bytes are not text. */
  readonly text?: string;
  /** The content as JSON, if its format and type are known. */
  readonly json?: string;
  readonly error?: ErrorResponse['ResponseStatus'];
}

export const knownFormats: readonly Format[] = [...formats, soap11, soap12];

const timeoutMs = 15_000;

/** Sends a draft to this host as any caller would, so it shows in the log. `type` is that of the response. */
export async function exchange({ verb, path, headers, body }: Draft, type?: Type): Promise<Reply> {
  if (!path.startsWith('/')) throw new Error('Give a path on this host, starting with a slash.');
  if (body?.length && /^(GET|HEAD)$/.test(verb))
    throw new Error(`A browser cannot send a body with ${verb}. Use curl.`);
  const request = build(`${location.origin}${basePath}${path}`, {
    method: verb,
    headers: headers.map(({ Name, Value }): [string, string] => [Name, Value]),
    // As bytes, or the browser would give text a Content-Type of its own.
    body: body?.length
      ? ((typeof body === 'string' ? new TextEncoder().encode(body) : body) as BodyInit)
      : undefined,
    mode: 'same-origin',
    signal: AbortSignal.timeout(timeoutMs),
  });
  addTypedKey(request.headers);

  const startedAt = performance.now();
  const response = await overNetwork(fetch(request));
  const answered = Array.from(response.headers, ([Name, Value]) => ({ Name, Value }));
  const contentType = headerOf(answered, 'content-type') ?? '';
  const bytes = contentType.startsWith('text/event-stream')
    ? await overNetwork(firstChunk(response))
    : new Uint8Array(await overNetwork(response.arrayBuffer()));
  const ms = performance.now() - startedAt;
  // SOAP answers a refusal with 200, and names the real status here.
  const status = Number(headerOf(answered, 'x-status') ?? response.status);
  const format = formatOf(contentType, path);
  const expected = status >= 400 ? ErrorResponse.type : type;
  const value =
    format && expected && expected.kind !== 'text' ? await decode(format, bytes, expected) : undefined;
  const error = status >= 400 ? (value as ErrorResponse | undefined)?.ResponseStatus : undefined;
  return {
    status,
    reason: error?.ErrorCode ?? (status === response.status ? response.statusText : ''),
    ms,
    headers: answered,
    bytes,
    text: format?.binary && expected?.kind !== 'text' ? undefined : new TextDecoder().decode(bytes),
    json: value !== undefined && expected ? toJson(value, expected) : undefined,
    error,
  };
}

// Its TypeError would pass for a fault in the page.
function build(url: string, init: RequestInit): Request {
  try {
    return new Request(url, init);
  } catch (cause) {
    throw new Error(`A browser cannot send this. ${(cause as Error).message.replace(/^Failed[^:]*: /, '')}`, {
      cause,
    });
  }
}

async function firstChunk({ body }: Response): Promise<Uint8Array> {
  const reader = body?.getReader();
  const chunk = await reader?.read();
  await reader?.cancel();
  return chunk?.value ?? new Uint8Array();
}

const formatOf = (contentType: string, path: string): Format | undefined =>
  knownFormats.find(({ name }) => path.toLowerCase() === `/${name}`) ??
  knownFormats.find(
    ({ mediaTypes, page }) => !page && mediaTypes.some((type) => contentType.startsWith(type)),
  );

async function decode(format: Format, bytes: Uint8Array, type: Type): Promise<unknown> {
  try {
    return bytes.length > 0 ? bind(type, (await format.codec()).decode(bytes, type)) : undefined;
  } catch {
    // It is shown as it came.
    return undefined;
  }
}
