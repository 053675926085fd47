import { Unreadable } from '../schema/errors.ts';
import { limits } from '../schema/limits.ts';
import { type Dto, type DtoType, type Member, memberNamed } from '../schema/type.ts';
import { parseJsv } from './jsv-parser.ts';

/** Reads the names and values of a query, form or path, where whatever is nested is written in JSV. */
export function readPairs(type: DtoType, pairs: Iterable<readonly [string, string]>): Dto {
  const fields: Dto = {};
  for (const [name, text] of pairs) {
    const member = memberNamed(type, name);
    if (!member || text === '') continue;
    const value = readValue(member, text);
    const earlier = fields[member.name];
    if (Array.isArray(earlier) && Array.isArray(value)) for (const entry of value) earlier.push(entry);
    else fields[member.name] = value;
  }
  return fields;
}

function readValue({ name, type }: Member, text: string): unknown {
  try {
    if (type.kind === 'list')
      return parseJsv(text.trimStart().startsWith('[') ? text : `[${text}]`, limits.listLength);
    return type.kind === 'dto' || type.kind === 'map' ? parseJsv(text, limits.listLength) : text;
  } catch (error) {
    const Message = `${name}: ${(error as Error).message}`;
    throw new Unreadable(Message, [{ ErrorCode: 'SerializationException', FieldName: name, Message }]);
  }
}
