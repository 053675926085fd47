import type { PageForm, PageOptions } from '../formats/codec.ts';
import { writeValue } from '../formats/pairs-writer.ts';
import type { Message } from '../schema/message.ts';
import { type Dto, type Member, memberNamed } from '../schema/type.ts';
import type { Call } from './call.ts';

const readable = ['json', 'xml', 'jsv', 'csv'];

/** A link or a form repeats the request, so only reads get them. */
const repeatableMessageOf = ({ message, ctx, batch }: Call): Message | undefined =>
  message?.readOnly && ctx.method === 'GET' && !batch ? message : undefined;

/** What the page of an answer, or of an error, shows around it. */
export function pageOf(call: Call): PageOptions {
  const { ctx, format, error, basePath } = call;
  const title = error ? `Error ${error.status}` : (call.message?.name ?? '');
  const message = repeatableMessageOf(call);
  // A caller who was turned away is not shown the fields.
  if (!message || (error && error.status !== 400 && error.status !== 404)) return { title, basePath };
  const form = formOf(call, message);
  if (error) return { title, basePath, form };

  const path = ctx.path.replace(new RegExp(`\\.${format.name}/?$`, 'i'), '');
  const query = ctx.querystring.split('&').filter((pair) => pair && !/^format=/i.test(pair));
  const addressIn = (name: string): string => `${path}?${[...query, `format=${name}`].join('&')}`;
  return {
    title,
    basePath,
    form,
    alternatives: Object.fromEntries(readable.map((name) => [name, addressIn(name)])),
  };
}

function formOf({ ctx, format, requests }: Call, { name, request }: Message): PageForm | undefined {
  if (request.members.length === 0) return undefined;
  const query = [...new URLSearchParams(ctx.querystring)];
  // As it was typed, so that a refused value can be corrected.
  function valueOf(member: Member): string {
    const typed = query.filter(([key]) => memberNamed(request, key) === member).map(([, text]) => text);
    if (typed.length > 0) return member.type.kind === 'list' ? typed.join() : (typed.at(-1) ?? '');
    const bound = (requests[0] as Dto | undefined)?.[member.name];
    return bound === undefined ? '' : writeValue(bound, member.type);
  }
  // The predefined route takes every field from the query, those of a path included.
  return {
    path: `/${format.name}/reply/${name}`,
    fields: request.members.map((member) => ({ member, value: valueOf(member) })),
  };
}
