import { camelCase, type Dto, type DtoType, type Member, memberNamed, type Type } from '../schema/type.ts';
import { jsvWriter } from './jsv-writer.ts';

/** As a path or a query carries it, before escaping. */
export const writeValue = (value: unknown, type: Type): string =>
  typeof value === 'string' ? value : jsvWriter(type)(value);

/** The fields that a route's path leaves for the query or the body. */
export const outsidePath = (type: DtoType, params: readonly string[] = []): Member[] =>
  type.members.filter((member) => !params.some((name) => memberNamed(type, name) === member));

/** With its question mark, or empty. */
export function writeQuery(members: readonly Member[], fields: Dto): string {
  const query = new URLSearchParams();
  for (const { name, type } of members)
    if (fields[name] !== undefined) query.set(camelCase(name), writeValue(fields[name], type));
  return query.toString().replace(/^./, '?$&');
}
