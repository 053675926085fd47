import { type Format, utcDatesHeader } from '../formats/codec.ts';
import type { ArgumentsOf, Message, ResponseOf, Verb } from '../schema/message.ts';
import type { Dto } from '../schema/type.ts';
import { ConnectionError } from './errors.ts';
import { type FormatName, formatNamed } from './formats.ts';
import { batch, checked, isSoap, type Outgoing, oneway, single, upload } from './requests.ts';
import { type Answer, readBatch, readOne, readRefusal } from './responses.ts';

export { ConnectionError, ServiceError } from './errors.ts';

export interface ClientOptions {
  /** JSON when absent. */
  readonly format?: FormatName | Format;
  /** A device's key. */
  readonly key?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

export interface SendOptions<V extends Verb = Verb> {
  /** The first that the message declares, when absent. */
  readonly verb?: V;
  /** The same on every retry of a write, so that it happens once. */
  readonly idempotencyKey?: string;
  readonly signal?: AbortSignal;
  /** The body, for a message that takes a file. */
  readonly file?: Blob | Uint8Array | string;
}

/** The request may be left out when it has no required field. */
type Arguments<M extends Message, Options = Omit<SendOptions, 'verb'>> =
  object extends ArgumentsOf<M>
    ? [request?: Exactly<ArgumentsOf<M>>, options?: Options]
    : [request: ArgumentsOf<M>, options?: Options];

// TypeScript lets any object pass for a type without fields, so that case is spelled out.
type Exactly<Request> = keyof Request extends never ? Record<string, never> : Request;

/** Any message that has this verb. For another, the compiler's complaint names the verbs that it does have. */
type Takes<M extends Message, V extends Verb> = V extends M['verbs'][number]
  ? unknown
  : { takesOnly: M['verbs'][number] };

interface Linked {
  readonly Links?: readonly { readonly Rel: string; readonly Href: string }[];
}

/** Calls a host by its messages. */
export class Client {
  private readonly base: string;
  private readonly format: Format;
  private readonly options: ClientOptions;

  /** Takes a host's address or, to call it without a port, the host itself. */
  constructor(host: string | URL | Required<Pick<ClientOptions, 'fetch'>>, options: ClientOptions = {}) {
    const isInProcess = typeof host === 'object' && 'fetch' in host;
    this.options = isInProcess ? { ...options, fetch: (url, init) => host.fetch(url, init) } : options;
    const { format = 'json', key = '' } = options;
    if (/[^!-~]/.test(key)) throw new TypeError('The key has a space or a character that no key has.');
    this.base = isInProcess ? 'http://localhost' : baseOf(String(host));
    this.format = typeof format === 'string' ? formatNamed(format) : format;
  }

  send<M extends Message>(
    message: M,
    ...[request, options]: Arguments<M, SendOptions<M['verbs'][number]>>
  ): Promise<ResponseOf<M>> {
    return this.call(message, request, options);
  }

  get<M extends Message>(
    message: M & Takes<M, 'GET'>,
    ...[request, options]: Arguments<M>
  ): Promise<ResponseOf<M>> {
    return this.call<M>(message, request, { ...options, verb: 'GET' });
  }

  post<M extends Message>(
    message: M & Takes<M, 'POST'>,
    ...[request, options]: Arguments<M>
  ): Promise<ResponseOf<M>> {
    return this.call<M>(message, request, { ...options, verb: 'POST' });
  }

  put<M extends Message>(
    message: M & Takes<M, 'PUT'>,
    ...[request, options]: Arguments<M>
  ): Promise<ResponseOf<M>> {
    return this.call<M>(message, request, { ...options, verb: 'PUT' });
  }

  delete<M extends Message>(
    message: M & Takes<M, 'DELETE'>,
    ...[request, options]: Arguments<M>
  ): Promise<ResponseOf<M>> {
    return this.call<M>(message, request, { ...options, verb: 'DELETE' });
  }

  /** Sends a batch in one request, and gives a response for each entry. Its writes are all or nothing. */
  async sendAll<M extends Message>(
    message: M,
    requests: readonly Exactly<ArgumentsOf<M>>[],
    options: Omit<SendOptions<M['verbs'][number]>, 'file'> = {},
  ): Promise<ResponseOf<M>[]> {
    if (requests.length === 0) return [];
    const entries = checked(message.batch.request, requests);
    const outgoing = await batch(this.format, message, verbOf(message, options), entries);
    return this.exchange(outgoing, options, (answer) => readBatch(answer, message, requests.length));
  }

  /** Sends a message without waiting for a response. One that is declared `queued` is stored, and handled later. */
  async publish<M extends Message>(
    message: M,
    ...[request, options]: Arguments<M, Omit<SendOptions<M['verbs'][number]>, 'file'>>
  ): Promise<void> {
    if (message.upload) throw new TypeError(`${message.name} takes a file, so it cannot be published.`);
    const fields = checked(message.request, request ?? {}) as Dto;
    const outgoing = await oneway(this.bareFormat, message, verbOf(message, options ?? {}), fields);
    await this.exchange(outgoing, options, async () => {});
  }

  /** Gets the page that `request` asks for, and then each that a `next` link leads to. */
  async *pages<M extends Message<unknown, Linked, unknown>>(
    message: M,
    ...[request, options]: Arguments<M, Pick<SendOptions, 'signal'>>
  ): AsyncGenerator<ResponseOf<M>, void> {
    let page = await this.call(message, request, options);
    for (;;) {
      const next = page.Links?.find(({ Rel }) => Rel === 'next');
      yield page;
      if (!next) return;
      const outgoing: Outgoing = { verb: 'GET', path: this.pathTo(next.Href), format: this.bareFormat };
      page = (await this.exchange(outgoing, options, (answer) => readOne(answer, message))) as typeof page;
    }
  }

  /** Links and files have no place in a SOAP envelope, so they use the XML that it would have held. */
  private get bareFormat(): Format {
    return isSoap(this.format) ? formatNamed('xml') : this.format;
  }

  private pathTo(href: string): string {
    if (href.startsWith(`${this.base}/`)) return href.slice(this.base.length);
    // Following it would send the key to that host.
    if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(href))
      throw new TypeError(`The link ${href} leads to another host.`);
    return href.replace(/^\/?/, '/');
  }

  private async call<M extends Message>(
    message: M,
    request: unknown,
    options: SendOptions = {},
  ): Promise<ResponseOf<M>> {
    const { file } = options;
    if (Boolean(message.upload) !== (file !== undefined))
      throw new TypeError(`${message.name} takes ${message.upload ? 'a' : 'no'} file in its options.`);
    const verb = verbOf(message, options);
    const fields = checked(message.request, request ?? {}) as Dto;
    const outgoing =
      file === undefined
        ? await single(this.format, message, verb, fields)
        : upload(
            this.bareFormat,
            message,
            verb,
            fields,
            file instanceof Blob ? file : new Blob([file as BlobPart]),
          );
    return this.exchange(outgoing, options, (answer) => readOne(answer, message));
  }

  private async exchange<T>(
    outgoing: Outgoing,
    options: SendOptions | undefined,
    read: (answer: Answer) => Promise<T>,
  ): Promise<T> {
    const answer = await this.fetch(outgoing, options ?? {});
    if (answer.status >= 400) throw await readRefusal(answer);
    try {
      // A login page of the Wi-Fi, or a redirect that turns a POST into a GET, must not pass for success.
      if (answer.status < 200 || answer.status >= 300)
        throw new Error(`It redirects to ${answer.headers.get('Location') ?? 'another address'}.`);
      if (answer.headers.get('Content-Type')?.startsWith('text/html')) throw new Error('It is a web page.');
      return await read(answer);
    } catch (cause) {
      const why = (cause as Error).message;
      throw new ConnectionError(`The answer from ${this.base || 'the host'} cannot be used. ${why}`, {
        cause,
      });
    }
  }

  private async fetch(
    { verb, path, format, body, contentType }: Outgoing,
    options: SendOptions,
  ): Promise<Answer> {
    const { key, headers: extra, fetch: send = fetch } = this.options;
    const { idempotencyKey, signal } = options;
    const headers: Record<string, string> = { Accept: format.mediaTypes[0] ?? '*/*', ...extra };
    if (contentType) headers['Content-Type'] = contentType;
    // In both headers, since a host's own guard may read either.
    if (key) Object.assign(headers, { Authorization: `Bearer ${key}`, 'X-Api-Key': key });
    // A date in Protocol Buffers cannot say which zone it is in.
    if (format.name === 'x-protobuf') headers[utcDatesHeader] = 'true';
    if (idempotencyKey) headers['Idempotency-Key'] = idempotencyKey;
    // Throws for a value that no header can hold, which would otherwise look like a failure worth retrying.
    new Headers(headers);

    try {
      const response = await send(this.base + path, {
        method: verb,
        headers,
        body,
        signal,
        redirect: 'manual',
      });
      const status = Number(response.headers.get('X-Status')) || response.status;
      return {
        status,
        statusText: status === response.status ? response.statusText : '',
        headers: response.headers,
        bytes: new Uint8Array(await response.arrayBuffer()),
        format,
      };
    } catch (cause) {
      if (signal?.aborted) throw cause;
      throw ConnectionError.unanswered(this.base, cause);
    }
  }
}

/** An address that fetch cannot use would otherwise fail on every call, like a host that is worth retrying. */
function baseOf(url: string): string {
  // A page calls its own host by a path alone.
  const isUsable = /^(https?:\/\/[^\s/@?#]+)?(\/(?!\/)[^\s?#]*)?$/i.test(url);
  if (isUsable) return url.replace(/\/$/, '');
  throw new TypeError("Write the host's address like http://127.0.0.1:1337/, and give any key as `key`.");
}

const verbOf = ({ verbs }: Message, { verb }: SendOptions): Verb => verb ?? verbs[0] ?? 'POST';
