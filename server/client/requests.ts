import type { Format } from '../formats/codec.ts';
import { outsidePath, writeQuery } from '../formats/pairs-writer.ts';
import { bind } from '../schema/bind.ts';
import { Unreadable } from '../schema/errors.ts';
import { fillPath, type Message, type Verb } from '../schema/message.ts';
import type { Dto, Type } from '../schema/type.ts';
import { ServiceError } from './errors.ts';

export interface Outgoing {
  readonly verb: Verb;
  /** With its query. */
  readonly path: string;
  /** Of the answer. */
  readonly format: Format;
  readonly body?: Blob;
  readonly contentType?: string;
}

export const isSoap = ({ name }: Format): boolean => name === 'soap11' || name === 'soap12';

/** Refuses what does not fit its field as the host would, since a binary format would round it off unseen. */
export function checked(type: Type, value: unknown): unknown {
  try {
    return bind(type, value);
  } catch (error) {
    throw error instanceof Unreadable
      ? new ServiceError(400, error.name, error.message, error.errors)
      : error;
  }
}

export async function single(format: Format, message: Message, verb: Verb, fields: Dto): Promise<Outgoing> {
  if (isSoap(format)) return enveloped(format, verb, fields, message.request);
  const path = pathOf(format, message, verb, fields);
  if (verb === 'GET' || verb === 'DELETE')
    return { verb, format, path: path + queryOf(message, verb, fields) };
  return { verb, path, ...(await encoded(format, fields, message.request)) };
}

export async function batch(
  format: Format,
  message: Message,
  verb: Verb,
  entries: unknown,
): Promise<Outgoing> {
  if (isSoap(format)) return enveloped(format, verb, entries, message.batch.request);
  // A GET has no body to hold the entries.
  const override = verb === 'GET' ? '?X-Http-Method-Override=GET' : '';
  return {
    verb: override ? 'POST' : verb,
    path: `/${format.name}/reply/${message.name}[]${override}`,
    ...(await encoded(format, entries, message.batch.request)),
  };
}

export async function oneway(format: Format, message: Message, verb: Verb, fields: Dto): Promise<Outgoing> {
  const path = `/${format.name}/oneway/${message.name}`;
  if (verb === 'GET' || verb === 'DELETE')
    return { verb, format, path: path + writeQuery(message.request.members, fields) };
  return { verb, path, ...(await encoded(format, fields, message.request)) };
}

export const upload = (format: Format, message: Message, verb: Verb, fields: Dto, file: Blob): Outgoing => ({
  verb,
  format,
  path: pathOf(format, message, verb, fields) + queryOf(message, verb, fields),
  body: file,
  contentType: file.type || 'application/octet-stream',
});

const enveloped = async (format: Format, verb: Verb, value: unknown, type: Type): Promise<Outgoing> => ({
  verb: verb === 'GET' ? 'POST' : verb,
  path: `/${format.name}`,
  ...(await encoded(format, value, type)),
});

async function encoded(format: Format, value: unknown, type: Type): Promise<Omit<Outgoing, 'verb' | 'path'>> {
  const chunks = [...(await format.codec()).encode(value, type)];
  return { format, body: new Blob(chunks as BlobPart[]), contentType: format.contentType };
}

// Text in a path can be mistaken for a suffix or a segment, so only whole numbers go there.
const routeOf = ({ routes }: Message, verb: Verb, fields: Dto): Message['routes'][number] | undefined =>
  routes.find((route) => route.verb === verb && route.params.every((name) => Number.isInteger(fields[name])));

function pathOf(format: Format, message: Message, verb: Verb, fields: Dto): string {
  const route = routeOf(message, verb, fields);
  return route
    ? fillPath(route.path, (name) => String(fields[name]))
    : `/${format.name}/reply/${message.name}`;
}

const queryOf = (message: Message, verb: Verb, fields: Dto): string =>
  writeQuery(outsidePath(message.request, routeOf(message, verb, fields)?.params), fields);
