import type { Codec } from '../../../server/formats/codec.ts';
import { outsidePath, writeQuery, writeValue } from '../../../server/formats/pairs-writer.ts';
import type { FormatDescription } from '../../../server/plugins/metadata/contracts.ts';
import { fillPath, type Message, type Route } from '../../../server/schema/message.ts';
import { type Dto, memberNamed } from '../../../server/schema/type.ts';
import type { Draft } from '../../http/draft.ts';

/** An operation's own routes, and then the predefined one for each of its verbs. */
export const waysTo = ({ name, routes, verbs }: Message): Route[] => [
  ...routes,
  ...verbs.map((verb) => ({ verb, path: `/api/${name}`, params: [] })),
];

export const takesBody = ({ verb }: Route, { Kind }: FormatDescription): boolean =>
  Kind === 'soap' || (verb !== 'GET' && verb !== 'DELETE');

export function encode(codec: Codec, message: Message, fields: Dto): string | Uint8Array {
  const chunks = [...codec.encode(fields, message.request)];
  if (chunks.every((chunk) => typeof chunk === 'string')) return chunks.join('');
  return Uint8Array.from(
    chunks.flatMap((chunk) => [...(typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk)]),
  );
}

export interface Choices {
  readonly way: Route;
  readonly format: FormatDescription;
  readonly fields: Dto;
  readonly body?: string | Uint8Array;
  /** If that of the body is not the format's. */
  readonly contentType?: string;
}

export function compose(
  message: Message,
  { way, format, fields, body, contentType = format.ContentType }: Choices,
): Draft {
  const sent = { Name: 'Content-Type', Value: contentType };
  if (format.Kind === 'soap') {
    const verb = way.verb === 'GET' ? 'POST' : way.verb;
    return { verb, path: `/${format.Name}`, headers: [sent], body };
  }

  const path = fillPath(way.path, (name) => {
    const member = memberNamed(message.request, name);
    const value = member && fields[member.name];
    return member && value !== undefined ? encodeURIComponent(writeValue(value, member.type)) : '';
  });
  const accept = { Name: 'Accept', Value: format.ContentType.replace(/;.*/, '') };
  const query = writeQuery(outsidePath(message.request, way.params), fields);
  if (!takesBody(way, format)) return { verb: way.verb, path: path + query, headers: [accept] };
  return { verb: way.verb, path: message.upload ? path + query : path, headers: [accept, sent], body };
}
