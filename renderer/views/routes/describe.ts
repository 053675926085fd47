import { toJson } from '../../../server/formats/json.ts';
import type { Member, Type } from '../../../server/schema/type.ts';

const scalars = {
  int: 'whole number',
  number: 'number',
  bool: 'true or false',
  date: 'date',
  map: 'map of texts',
};

export function typeName(type: Type): string {
  if (type.kind === 'dto') return type.name;
  if (type.kind === 'list') return `list of ${typeName(type.of)}`;
  return type.kind === 'text' ? (type.choices?.join(' | ') ?? 'text') : scalars[type.kind];
}

/** What a caller must know of a field, in sentences. */
export const describeMember = ({ about, rules, fallback, secret, type }: Member): string =>
  [
    about,
    ...rules.map(({ demand }) => demand.replace(/^./, (first) => first.toUpperCase())),
    fallback !== undefined && `Default ${toJson(fallback, type)}`,
    secret && 'Never logged',
  ]
    .flatMap((sentence) => (sentence ? `${sentence}.` : []))
    .join(' ');
