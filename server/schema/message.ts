import {
  type AnyField,
  asField,
  dtoType,
  type InputsOf,
  type Shape,
  type ValueOf,
  type ValuesOf,
} from './field.ts';
import { type DtoType, holdsSecrets, type ListType, listOf, memberNamed, type Type } from './type.ts';

export const verbs = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;
export type Verb = (typeof verbs)[number];

/** Such as `GET /notes/{Id}`. */
export type RouteText = `${Verb | 'ANY'} /${string}`;

type VerbOf<T extends RouteText> = T extends `${infer V extends Verb} ${string}` ? V : Verb;

export interface Route {
  readonly verb: Verb;
  readonly path: string;
  /** The names in braces. */
  readonly params: readonly string[];
}

/** How often, and how soon, a queued message is tried again. They mean what they do for a job. */
export interface QueueOptions {
  readonly maxAttempts?: number;
  readonly firstDelayMs?: number;
  readonly maxDelayMs?: number;
  readonly timeoutMs?: number;
}

interface MessageOptions {
  readonly summary?: string;
  /** The permission that a caller needs: `public` for none, `admin` when left out. */
  readonly access?: string;
  /** It changes nothing. Taken for granted when all its routes are GET. */
  readonly readOnly?: boolean;
  /** Doing it twice is harmless and it opens no `call.transaction`, so an Idempotency-Key is ignored. */
  readonly repeatable?: boolean;
  /** @internal Its work cannot be part of a transaction, so its idempotency receipt is stored afterwards. */
  readonly nonTransactional?: boolean;
  /** A POST answers 201 with this Location, filled in from the response: `/notes/{Id}`. */
  readonly creates?: string;
  /** The body is a file, or a form with one file, which is left in `call.body`. Fields come from the query or the form. */
  readonly upload?: boolean;
  /** At the oneway routes it is stored as a job, answered with 202, and handled later. It needs the jobs plugin. */
  readonly queued?: boolean | QueueOptions;
  /** The cache plugin keeps its responses in this group, each under a key made from the request. */
  readonly cached?: string;
  /** The groups of cached responses that it outdates. */
  readonly invalidates?: readonly string[];
}

export interface Declaration<S extends Shape, R extends AnyField | undefined, T extends RouteText>
  extends MessageOptions {
  /** Without a route it is served at the predefined routes only, on any verb. */
  readonly route?: T | readonly T[];
  /** Of the request, in XML. */
  readonly namespace?: string;
  /** @internal The request is one of ServiceStack's own, whose fields are numbered. */
  readonly ordered?: boolean;
  readonly request?: S;
  readonly response?: R;
}

declare const inferred: unique symbol;

export interface Message<Request = unknown, Response = unknown, Input = Request, V extends Verb = Verb>
  extends MessageOptions {
  readonly name: string;
  readonly access: string;
  readonly readOnly: boolean;
  readonly routes: readonly Route[];
  /** The first is the one that a client sends by default. */
  readonly verbs: readonly V[];
  readonly request: DtoType;
  /** Absent when it answers nothing. */
  readonly response?: Type;
  readonly responseExample?: unknown;
  /** It may answer with nothing. */
  readonly responseIsOptional: boolean;
  readonly responseIsSecret: boolean;
  readonly batch: { readonly request: ListType; readonly response: ListType };
  readonly [inferred]?: { request: Request; response: Response; input: Input };
}

type Inferred<M extends Message> = NonNullable<M[typeof inferred]>;
/** What its handler receives. */
export type RequestOf<M extends Message> = Inferred<M>['request'];
export type ResponseOf<M extends Message> = Inferred<M>['response'];
/** What a client must send. */
export type ArgumentsOf<M extends Message> = Inferred<M>['input'];

const anyVerb: readonly Verb[] = ['POST', 'GET', 'PUT', 'PATCH', 'DELETE'];
const emptyResponse = dtoType('EmptyResponse', {});
const param = /\{(\w+)\*?\}/g;

/** Whether it ends in `{Name*}`, which takes the rest of a path, slashes included. */
export const hasWildcard = (path: string): boolean => path.endsWith('*}');

export function parseRoute(route: RouteText): Route[] {
  const [verb, path = ''] = route.split(' ');
  const params = Array.from(path.matchAll(param), ([, name = '']) => name);
  const matching = anyVerb.filter((known) => verb === 'ANY' || verb === known);
  if (matching.length === 0 || !path.startsWith('/') || path.includes('/:')) {
    throw new TypeError(`'${route}' is not a route. Write one like 'GET /notes/{Id}'.`);
  }
  if (path.replace(/\/\{\w+\*\}$/, '').includes('*}'))
    throw new TypeError(`In '${route}', a wildcard must be the whole last segment: 'GET /files/{Path*}'.`);
  return matching.map((known) => ({ verb: known, path, params }));
}

/** Replaces each `{Name}` of a path. */
export const fillPath = (path: string, valueOf: (name: string) => string): string =>
  path.replace(param, (_, name: string) => valueOf(name));

/** Declares an operation. Routing, binding, validation, formats, metadata and client types all derive from it. */
export function message<
  S extends Shape = Record<never, never>,
  R extends AnyField | undefined = undefined,
  T extends RouteText = RouteText,
>(
  name: string,
  declaration: Declaration<S, R, T>,
): Message<ValuesOf<S>, R extends AnyField ? ValueOf<R> : void, InputsOf<S>, VerbOf<T>> {
  // Not in the signature, where the published types would name the internal `ordered`.
  const { route = [], namespace, ordered, request: shape, response, ...options } = declaration;
  if (!/^[A-Za-z]\w*$/.test(name))
    throw new TypeError(`'${name}' cannot name a message: use letters and digits.`);
  const request = dtoType(name, shape ?? {}, { namespace, ordered });
  if (response) asField(response, `The response of ${name}`);
  const routes = [route as RouteText | readonly RouteText[]].flat().flatMap(parseRoute);
  const stray = routes.flatMap(({ params }) => params).find((field) => !memberNamed(request, field));
  if (stray) throw new TypeError(`A route of ${name} has {${stray}}, which is not one of its fields.`);

  if (options.queued && (options.upload || options.cached || holdsSecrets(request)))
    throw new TypeError(`${name} cannot be queued, since it takes a file, is cached, or has a secret field.`);

  const allowed = routes.length > 0 ? [...new Set(routes.map(({ verb }) => verb))] : anyVerb;
  return {
    ...options,
    name,
    access: options.access ?? 'admin',
    readOnly: options.readOnly ?? allowed.every((verb) => verb === 'GET'),
    routes,
    verbs: allowed as readonly VerbOf<T>[],
    request,
    response: response?.type,
    responseExample: response?.traits.example,
    responseIsOptional: response?.traits.optional ?? false,
    responseIsSecret: response?.traits.secret ?? false,
    batch: { request: listOf(request), response: listOf(response?.type ?? emptyResponse) },
  };
}
