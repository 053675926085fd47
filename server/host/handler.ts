import { isRecord } from '../schema/bind.ts';
import {
  type Message,
  parseRoute,
  type RequestOf,
  type ResponseOf,
  type Route,
  type RouteText,
  type Verb,
} from '../schema/message.ts';
import type { Call } from './call.ts';

/** What a handler may give in place of a whole response: a list's entries, or else bytes. */
type Streamed<Response> = [Response] extends [readonly (infer Entry)[]]
  ? AsyncIterable<Entry>
  : [Response] extends [string | void]
    ? AsyncIterable<Uint8Array | string>
    : never;

type Answer<M extends Message> = ResponseOf<M> | Streamed<ResponseOf<M>>;

export const isStream = (answer: unknown): answer is AsyncIterable<unknown> =>
  (answer as Partial<AsyncIterable<unknown>> | undefined)?.[Symbol.asyncIterator] !== undefined;

export type Handler<M extends Message = Message> = (
  request: RequestOf<M>,
  call: Call,
) => Answer<M> | Promise<Answer<M>>;

/** A message with the code that answers it. */
export interface Operation {
  readonly message: Message;
  readonly handlers: Partial<Record<Verb, Handler>>;
}

/** Answers `message` with one handler for all its verbs, or with one for each. */
export function handle<M extends Message>(
  message: M,
  handler: Handler<M> | Partial<Record<Verb, Handler<M>>>,
): Operation {
  const entries = message.verbs.map((verb) => {
    const chosen = typeof handler === 'function' ? handler : handler[verb];
    if (!chosen && message.routes.length > 0)
      throw new TypeError(`${message.name} has no handler for ${verb}.`);
    return [verb, chosen] as const;
  });
  const handled = entries.filter(([, chosen]) => chosen);
  return {
    message: handled.length < entries.length ? { ...message, verbs: handled.map(([verb]) => verb) } : message,
    handlers: Object.fromEntries(handled),
  };
}

export type Params = Readonly<Record<string, string>>;

/** A route that is not a message: a page, a stream, a file. It answers through `call.ctx`. */
export interface Endpoint {
  readonly routes: readonly Route[];
  readonly access: string;
  readonly summary?: string;
  readonly serve: (call: Call, params: Params) => void | Promise<void>;
}

export const endpoint = (
  route: RouteText | readonly RouteText[],
  { access = 'admin', summary }: { access?: string; summary?: string },
  serve: Endpoint['serve'],
): Endpoint => ({ routes: [route].flat().flatMap(parseRoute), access, summary, serve });

/** Takes what it needs from the host's container. */
export type Service<Dependencies = object> = (
  dependencies: Dependencies,
) => readonly (Operation | Endpoint)[];

/** Runs a service. The compiler would catch these slips, but a service is often run without one. */
export function targetsOf<D>(service: Service<D>, dependencies: D): readonly (Operation | Endpoint)[] {
  const made: unknown = typeof service === 'function' ? service(dependencies) : undefined;
  const isTarget = (target: unknown): boolean =>
    isRecord(target) && ('handlers' in target || 'serve' in target);
  const targets = Symbol.iterator in Object(made) ? [...(made as Iterable<unknown>)] : undefined;
  if (targets?.every(isTarget)) return targets as (Operation | Endpoint)[];
  throw new TypeError(
    'A service is a function that returns a list, not a promise: add(() => [handle(…), …]).',
  );
}
