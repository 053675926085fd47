import type { Format } from '../formats/codec.ts';
import { json } from '../formats/json.ts';
import { limits } from '../schema/limits.ts';
import { hasWildcard, type Message, type Verb } from '../schema/message.ts';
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
const onewayRoute = /^\/[\w-]+\/(?:async)?oneway\//i;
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

interface UnknownOperation {
  readonly name: string;
  readonly format?: Format;
}

const notImplemented = (message: string): HttpError => new HttpError(405, 'NotImplementedException', message);

/** The query's own parameters are read in any letter case, like fields. */
function queryValue(query: URLSearchParams | undefined, name: string): string | undefined {
  if (query) for (const [key, value] of query) if (key.toLowerCase() === name) return value;
  return undefined;
}

/** Routes a request to its operation or endpoint, and writes the answer. */
export class Dispatcher {
  private readonly routes = new RouteTable<Operation | Endpoint>();
  private readonly wildcards = new RouteTable<Operation | Endpoint>();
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
      (hasWildcard(route.path) ? this.wildcards : this.routes).add(route, target);
  }

  operation(name: string): Operation | undefined {
    return this.operations.get(name.toLowerCase());
  }

  async dispatch(call: Call): Promise<void> {
    const { path, querystring, headers } = call.ctx.request;
    const query = querystring ? new URLSearchParams(querystring) : undefined;
    if (call.verb === 'POST') {
      const override = headers[methodOverride] || queryValue(query, methodOverride);
      if (override) call.verb = String(override).trim().toUpperCase();
    }

    const matching = this.routes.match(call.ctx, call.verb, path);
    const whole: Destination | undefined = matching instanceof Promise ? await matching : matching;
    const isFinal = whole && ('serve' in whole.target || !path.includes('.'));
    const { target, params, fixed, suffix } = isFinal ? whole : await this.locateFurther(call, path, whole);
    if ('serve' in target) {
      call.reply.handToKoa();
      await this.pipeline.admit(call, target.access);
      // A copy, since the route table gives the same parameters to every request for this path.
      await this.pipeline.tracking(call, () => target.serve(call, { ...params }));
      await call.commit();
      return call.lap('handle');
    }

    const { message } = target;
    // The Content-Type of an upload is the file's, so it must not choose the format of the answer.
    if (message.upload) call.format = this.negotiator.accepted(headers.accept);
    const asked = suffix ?? this.negotiator.named(queryValue(query, 'format'));
    // Programs name a format in Accept or in a predefined route. A suffix or ?format= means a person's download.
    const download = (asked !== undefined && asked !== call.format) || headers.accept?.includes('text/html');
    call.message = message;
    call.format = asked ?? fixed ?? (!params && call.format.page ? json : call.format);
    call.requestFormat =
      (fixed?.page ? undefined : fixed) ?? this.negotiator.sent(headers['content-type']) ?? json;

    let handler = handlerFor(call, target);
    await this.pipeline.admit(call, message.access);
    if (message.queued && !params && onewayRoute.test(path)) handler = this.enqueuerFor(call, message);
    await this.pipeline.run(call, message, handler, await readRequest(call, message, { query, params }));
    await respond(call, message, download ? { ...call.wire, download } : call.wire);
    call.lap('encode');
  }

  private enqueuerFor(call: Call, { name }: Message): Handler {
    const { enqueue } = this.pipeline;
    if (!enqueue)
      throw new HttpError(501, 'NoJobQueue', `${name} is queued, so its host needs the jobs plugin.`);
    call.isQueued = true;
    return enqueue;
  }

  /** See `Call.send`. */
  async sendWithin(outer: Call, { name }: Message, request: unknown, verb?: Verb): Promise<unknown> {
    const operation = this.operation(name);
    if (!operation) throw new TypeError(`This host has no operation named ${name}.`);
    const { message, handlers } = operation;
    const chosen = verb ?? message.verbs[0] ?? 'POST';
    const handler = handlers[chosen];
    if (!handler) throw new TypeError(`${name} takes ${message.verbs.join(' or ')}, not ${chosen}.`);
    if (message.upload) throw new TypeError(`${name} takes a file, so call.send cannot run it.`);
    if (message.nonTransactional) throw new TypeError(`${name} cannot run inside a transaction.`);
    if (outer.depth >= limits.depth)
      throw new RangeError(`${name} is nested in more than ${limits.depth} calls of call.send.`);

    // It shares the caller and the transactions. What a handler sets on it stays there.
    const call = Object.assign(Object.create(outer) as Call, {
      message,
      verb: chosen,
      batch: false,
      isQueued: false,
      body: undefined,
      status: 200,
      depth: outer.depth + 1,
    });
    return this.pipeline.runNested(call, message, handler, request);
  }

  /** A path with a format's suffix, a predefined route, or a wildcard, in that order. */
  private async locateFurther(call: Call, path: string, whole?: Destination): Promise<Destination> {
    const { ctx, verb } = call;
    const [, stem, extension] = suffixed.exec(path) ?? [];
    const suffix = this.negotiator.named(extension);
    const match = stem && suffix && (await this.routes.match(ctx, verb, stem));
    if (match) return { ...match, suffix };
    const destination = whole ?? this.predefined(call, path);
    if (destination && 'target' in destination) return destination;

    // A wildcard takes the whole path, so /files/plan.csv is a file and not /files/plan in CSV.
    const wildcard = await this.wildcards.match(ctx, verb, path);
    if (wildcard) return wildcard;
    if (!destination)
      throw new HttpError(
        404,
        'NotFound',
        `Nothing answers ${verb} ${path}. The routes are listed at /metadata.`,
      );
    call.format = destination.format ?? call.format;
    throw notImplemented(`This host has no operation named ${destination.name}.`);
  }

  private predefined(call: Call, path: string): Destination | UnknownOperation | undefined {
    const [, formatName, name, brackets, extension] = predefinedRoute.exec(path) ?? [];
    const [fixed, suffix] = [this.negotiator.named(formatName), this.negotiator.named(extension)];
    if (!name || (formatName && !fixed) || (extension && !suffix)) return undefined;

    const target = this.operation(name);
    if (!target) return { name, format: suffix ?? fixed };
    call.batch = brackets !== undefined;
    return { target, fixed, suffix };
  }
}

function handlerFor(call: Call, { message, handlers }: Operation): Handler {
  if (call.batch && message.upload)
    throw notImplemented(`${message.name} takes a file, so it cannot be batched.`);
  // Clients POST every batch, whatever the verb of its entries.
  if (call.batch && call.verb === 'POST' && !handlers.POST) call.verb = message.verbs[0] ?? call.verb;
  // HEAD drops the answer, so it may only run an operation that changes nothing.
  const verb = call.verb === 'HEAD' && message.readOnly ? 'GET' : call.verb;
  const handler = handlers[verb as Verb];
  if (handler) return handler;
  call.ctx.set('Allow', message.verbs.join(', '));
  throw notImplemented(`${message.name} takes ${message.verbs.join(' or ')}, not ${call.verb}.`);
}
