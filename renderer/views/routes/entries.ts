import { sampleOf } from '../../../server/schema/sample.ts';
import type { Dto, Type } from '../../../server/schema/type.ts';

/** A value as a form holds it: text as typed, a map as a list of keys and values, and nothing for what is left out. */
export type Entry = string | undefined | readonly Entry[] | { readonly [name: string]: Entry };

type Entries = Readonly<Record<string, Entry>>;

const textMember = {
  type: { kind: 'text' },
  optional: false,
  added: false,
  secret: false,
  rules: [],
} as const;

export const pairsType: Type = {
  kind: 'list',
  of: {
    kind: 'dto',
    name: 'Pair',
    namespace: '',
    ordered: false,
    members: [
      { name: 'Key', ...textMember },
      { name: 'Value', ...textMember },
    ],
  },
};

function toEntry(type: Type, value: unknown): Entry {
  if (value == null) return undefined;
  switch (type.kind) {
    case 'dto':
      return Object.fromEntries(
        type.members.map((member) => [member.name, toEntry(member.type, (value as Dto)[member.name])]),
      );
    case 'list':
      return (value as unknown[]).map((item) => toEntry(type.of, item));
    case 'map':
      return Object.entries(value as Record<string, string>).map(([Key, Value]) => ({ Key, Value }));
    case 'date':
      return (value as Date).toISOString().replace('.000', '');
    default:
      return `${value as string | number | boolean}`;
  }
}

export const sampleEntry = (type: Type): Entry => toEntry(type, sampleOf(type));

/** For `bind`, which reads numbers and dates from text. An empty box leaves an optional field out. */
export function fromEntry(type: Type, entry: Entry): unknown {
  if (entry === undefined || typeof entry === 'string') return entry;
  if (type.kind === 'map')
    return Object.fromEntries((entry as Entries[]).map(({ Key, Value }) => [Key, Value]));
  if (type.kind === 'list') return (entry as Entry[]).map((item) => fromEntry(type.of, item));
  return Object.fromEntries(
    (type.kind === 'dto' ? type.members : []).map(({ name, type: memberType, optional }) => {
      const member = (entry as Entries)[name];
      return [name, optional && member === '' ? undefined : fromEntry(memberType, member)];
    }),
  );
}
