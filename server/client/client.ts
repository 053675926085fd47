import type { Chunk, Format } from '../formats/codec.ts';
import { json } from '../formats/json.ts';
import { jsvWriter } from '../formats/jsv-writer.ts';
import { bind } from '../schema/bind.ts';
import { ErrorResponse, type ResponseError } from '../schema/errors.ts';
import { type ArgumentsOf, fillPath, type Message, type ResponseOf, type Verb } from '../schema/message.ts';
import { camelCase, type Dto, type Type } from '../schema/type.ts';

export interface ClientOptions {
  readonly format?: Format;
  /** A device's key. */
  readonly key?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

export interface SendOptions {
  readonly verb?: Verb;
  /** The same on every retry of a write, so that it happens once. */
  readonly idempotencyKey?: string;
  readonly signal?: AbortSignal;
}

/** The request may be left out when it has no required field. */
type Arguments<M extends Message> =
  object extends ArgumentsOf<M>
    ? [request?: ArgumentsOf<M>, options?: SendOptions]
    : [request: ArgumentsOf<M>, options?: SendOptions];

/** The host answered, and refused. */
export class ServiceError extends Error {
  override readonly name = 'ServiceError';

  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly errors: readonly ResponseError[] = [],
  ) {
    super(message);
  }
}

/** Calls a host by its messages. */
export class Client {
  private readonly base: string;
  private readonly format: Format;

  constructor(
    url: string,
    private readonly options: ClientOptions = {},
  ) {
    this.base = url.replace(/\/$/, '');
    this.format = options.format ?? json;
  }

  async send<M extends Message>(
    message: M,
    ...[request, options = {}]: Arguments<M>
  ): Promise<ResponseOf<M>> {
    const verb = options.verb ?? message.verbs[0] ?? 'POST';
    const fields = (request ?? {}) as Dto;
    const hasBody = verb !== 'GET' && verb !== 'DELETE';
    const path = this.pathOf(message, verb, fields, hasBody);
    const body = hasBody ? await this.encode(fields, message.request) : undefined;
    return this.decode(await this.exchange(verb, path, body, options), message.response);
  }

  private pathOf(message: Message, verb: Verb, fields: Dto, hasBody: boolean): string {
    // Text in a path can be mistaken for a suffix or a segment, so only numbers go there.
    const route = message.routes.find(
      (route) => route.verb === verb && route.params.every((name) => typeof fields[name] === 'number'),
    );
    const path = route
      ? fillPath(route.path, (name) => String(fields[name]))
      : `/${this.format.name}/reply/${message.name}`;
    const query = new URLSearchParams();
    for (const { name, type } of hasBody ? [] : message.request.members) {
      const value = fields[name];
      if (value == null || route?.params.includes(name)) continue;
      query.set(camelCase(name), typeof value === 'string' ? value : jsvWriter(type)(value));
    }
    return [path, query.toString()].filter(Boolean).join('?');
  }

  private async exchange(
    method: string,
    path: string,
    body: Blob | undefined,
    options: SendOptions,
  ): Promise<Response> {
    const { key, headers: extra, fetch: send = fetch } = this.options;
    const headers: Record<string, string> = { Accept: this.format.mediaTypes[0] ?? '*/*', ...extra };
    if (body) headers['Content-Type'] = this.format.contentType;
    if (key) headers.Authorization = `Bearer ${key}`;
    if (options.idempotencyKey) headers['Idempotency-Key'] = options.idempotencyKey;

    const response = await send(this.base + path, { method, headers, body, signal: options.signal });
    if (response.ok) return response;
    const refusal = (await this.decode(response, ErrorResponse.type).catch(() => undefined)) as
      | ErrorResponse
      | undefined;
    const {
      ErrorCode = response.statusText,
      Message = `The host answered ${response.status}.`,
      Errors,
    } = refusal?.ResponseStatus ?? {};
    throw new ServiceError(response.status, ErrorCode, Message, Errors);
  }

  private async encode(value: unknown, type: Type): Promise<Blob> {
    const chunks: Chunk[] = [...(await this.format.codec()).encode(value, type)];
    return new Blob(chunks as BlobPart[]);
  }

  private async decode(response: Response, type: Type | undefined): Promise<unknown> {
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (!type || response.status === 204) return undefined;
    if (type.kind === 'text') return new TextDecoder().decode(bytes);
    return bind(type, (await this.format.codec()).decode(bytes, type));
  }
}
