import type { Format, WireOptions } from '../formats/codec.ts';
import { json } from '../formats/json.ts';
import type { Verb } from '../schema/message.ts';
import type { Call } from './call.ts';
import { HttpError } from './errors.ts';
import type { Endpoint, Handler, Operation, Params } from './handler.ts';
import type { Negotiator } from './negotiator.ts';
import type { Pipeline } from './pipeline.ts';
import { readRequest } from './read-request.ts';
import { respond } from './respond.ts';
import { RouteTable } from './route-table.ts';

// /api/{Dto}, or /{format}/reply/{Dto} under any of its four names; then [] for a batch, and .{format}.
const predefinedRoute =
  /^\/(?:api|([\w-]+)\/(?:reply|oneway|syncreply|asynconeway))\/(\w+)(\[\]|%5B%5D)?(?:\.([\w-]+))?\/?$/i;
const methodOverride = 'x-http-method-override';
const suffixed = /^(.+)\.([\w-]+)\/?$/;

/** Where a path leads, and what it says about formats. */
interface Destination {
  readonly target: Operation | Endpoint;
  readonly params?: Params;
  /** Of both request and response. */
  readonly fixed?: Format;
  readonly suffix?: Format;
}

const notImplemented = (message: string): HttpError => new HttpError(405, 'NotImplementedException', message);

/** The query's own parameters are read in any letter case, like fields. */
function queryValue(query: URLSearchParams | undefined, name: string): string | undefined {
  if (query) for (const [key, value] of query) if (key.toLowerCase() === name) return value;
  return undefined;
}

/** Leads a request to its operation or endpoint, and carries the answer back. */
export class Dispatcher {
  private readonly routes = new RouteTable<Operation | Endpoint>();
  private readonly operations = new Map<string, Operation>();

  constructor(
    private readonly negotiator: Negotiator,
    private readonly pipeline: Pipeline,
  ) {}

  add(target: Operation | Endpoint): void {
    if ('message' in target) {
      const { name } = target.message;
      if (this.operation(name)) throw new TypeError(`The message ${name} is handled twice.`);
      this.operations.set(name.toLowerCase(), target);
    }
    for (const route of ('message' in target ? target.message : target).routes)
      this.routes.add(route, target);
  }

  operation(name: string): Operation | undefined {
    return this.operations.get(name.toLowerCase());
  }

  async dispatch(call: Call, wire: WireOptions): Promise<void> {
    const { path, querystring, headers } = call.ctx.request;
    const query = querystring ? new URLSearchParams(querystring) : undefined;
    if (call.verb === 'POST') {
      const override = headers[methodOverride] || queryValue(query, methodOverride);
      if (override) call.verb = String(override).trim().toUpperCase();
    }

    const { target, params, fixed, suffix } = this.locate(call, path);
    if ('serve' in target) {
      call.reply.handToKoa();
      await this.pipeline.admit(call, target.access);
      await target.serve(call, params ?? {});
      await call.commit();
      return call.lap('handle');
    }

    const { message } = target;
    // The type of a file says nothing about the answer that its sender can read.
    if (message.upload) call.format = this.negotiator.accepted(headers.accept);
    const asked = suffix ?? this.negotiator.named(queryValue(query, 'format'));
    // Programs name a format in Accept or in a predefined route; people ask for a file.
    const download = (asked !== undefined && asked !== call.format) || headers.accept?.includes('text/html');
    call.message = message;
    call.format = asked ?? fixed ?? (!params && call.format.page ? json : call.format);
    call.requestFormat =
      (fixed?.page ? undefined : fixed) ?? this.negotiator.sent(headers['content-type']) ?? json;

    const handler = handlerFor(call, target);
    await this.pipeline.admit(call, message.access);
    await this.pipeline.run(call, message, handler, await readRequest(call, message, { query, params }));
    await respond(call, message, download ? { ...wire, download } : wire);
    call.lap('encode');
  }

  private locate(call: Call, path: string): Destination {
    const destination = this.custom(call.verb, path) ?? this.predefined(call, path);
    if (destination) return destination;
    throw new HttpError(
      404,
      'NotFound',
      `Nothing answers ${call.verb} ${path}. The routes are listed at /metadata.`,
    );
  }

  private custom(verb: string, path: string): Destination | undefined {
    const whole = this.routes.match(verb, path);
    if (!path.includes('.')) return whole;
    const [, stem, extension] = suffixed.exec(path) ?? [];
    const suffix = this.negotiator.named(extension);
    if (!stem || !suffix || (whole && 'serve' in whole.target)) return whole;
    const match = this.routes.match(verb, stem);
    return match ? { ...match, suffix } : whole;
  }

  private predefined(call: Call, path: string): Destination | undefined {
    const [, formatName, name, brackets, extension] = predefinedRoute.exec(path) ?? [];
    const [fixed, suffix] = [this.negotiator.named(formatName), this.negotiator.named(extension)];
    if (!name || (formatName && !fixed) || (extension && !suffix)) return undefined;

    const target = this.operation(name);
    call.batch = brackets !== undefined;
    if (target) return { target, fixed, suffix };
    call.format = suffix ?? fixed ?? call.format;
    throw notImplemented(`This host has no operation named ${name}.`);
  }
}

function handlerFor(call: Call, { message, handlers }: Operation): Handler {
  if (call.batch && message.upload)
    throw notImplemented(`${message.name} takes a file, so it cannot be batched.`);
  // Clients POST every batch, whatever the verb of its entries.
  if (call.batch && call.verb === 'POST' && !handlers.POST) call.verb = message.verbs[0] ?? call.verb;
  // HEAD drops the answer, so it must never be the one that takes a ticket.
  const verb = call.verb === 'HEAD' && message.readOnly ? 'GET' : call.verb;
  const handler = handlers[verb as Verb];
  if (handler) return handler;
  call.ctx.set('Allow', message.verbs.join(', '));
  throw notImplemented(`${message.name} takes ${message.verbs.join(' or ')}, not ${call.verb}.`);
}
