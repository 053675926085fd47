import { Unreadable } from '../schema/errors.ts';
import { limits } from '../schema/limits.ts';
import { type Dto, type DtoType, type Member, memberNamed } from '../schema/type.ts';
import { parseJsv } from './jsv-parser.ts';
import { Quota } from './quota.ts';

/** Reads the names and values of a query, form or path, where whatever is nested is written in JSV. */
export function readPairs(type: DtoType, pairs: Iterable<readonly [string, string]>): Dto {
  const fields: Dto = {};
  const quota = new Quota(limits.listLength);
  for (const [name, text] of pairs) {
    const member = memberNamed(type, name);
    if (!member) fields[name] = undefined;
    if (!member || text === '') continue;
    const value = readValue(member, text, quota);
    const earlier = fields[member.name];
    if (!Array.isArray(earlier) || !Array.isArray(value)) fields[member.name] = value;
    else if (earlier.push(...value) > quota.maxLength)
      refuse(member, `more than ${quota.maxLength} entries.`);
  }
  return fields;
}

function readValue(member: Member, text: string, quota: Quota): unknown {
  const { type } = member;
  try {
    if (type.kind === 'list') return parseJsv(text.trimStart().startsWith('[') ? text : `[${text}]`, quota);
    return type.kind === 'dto' || type.kind === 'map' ? parseJsv(text, quota) : text;
  } catch (error) {
    return refuse(member, (error as Error).message);
  }
}

function refuse({ name }: Member, problem: string): never {
  const Message = `${name}: ${problem}`;
  throw new Unreadable(Message, [{ ErrorCode: 'SerializationException', FieldName: name, Message }]);
}
