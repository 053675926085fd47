import { type DtoType, type Member, perType, type Type } from '../schema/type.ts';

// Where .NET's serializers put each field. The codecs, the WSDL and the .proto all read it here.

export const arraysNamespace = 'http://schemas.microsoft.com/2003/10/Serialization/Arrays';
const scalarsNamespace = 'http://schemas.microsoft.com/2003/10/Serialization/';
export const instanceNamespace = 'http://www.w3.org/2001/XMLSchema-instance';

export const mapEntryName = 'KeyValueOfstringstring';

const scalarNames = { int: 'int', number: 'double', bool: 'boolean', date: 'dateTime', text: 'string' };

/** Of a root element or of a list's entries. For a scalar it is also the name of its XML Schema type. */
export function xmlName(type: Type): string {
  if (type.kind === 'dto') return type.name;
  if (type.kind === 'list') return `ArrayOf${xmlName(type.of)}`;
  return type.kind === 'map' ? `ArrayOf${mapEntryName}` : scalarNames[type.kind];
}

/** Of a root element of this type, and of the children of any element of this type. */
export function xmlNamespace(type: Type): string {
  if (type.kind === 'dto') return type.namespace;
  if (type.kind === 'map') return arraysNamespace;
  if (type.kind !== 'list') return scalarsNamespace;
  return xmlNamespace(type.of) === scalarsNamespace ? arraysNamespace : xmlNamespace(type.of);
}

const byName = (members: readonly Member[]): Member[] =>
  [...members].sort((a, b) => (a.name < b.name ? -1 : 1));

/** A .NET client silently drops an element that is out of this order. */
export const xmlMembers = (type: DtoType): readonly Member[] =>
  type.ordered ? type.members : byName(type.members);

/** What each place of a DTO's array holds. .NET numbers an ordered type from 1, so its first place is empty. */
export const msgpackPlaces = perType(({ ordered, members }: DtoType): readonly (Member | undefined)[] =>
  ordered
    ? [undefined, ...members]
    : [...byName(members.filter(({ added }) => !added)), ...members.filter(({ added }) => added)],
);

export interface ProtoField extends Member {
  readonly number: number;
}

export const protoFields = perType(({ members }: DtoType): readonly ProtoField[] =>
  members.map((member, index) => ({ ...member, number: index + 1 })),
);

/** The units of protobuf-net's date, by their number: days, hours, minutes, seconds, milliseconds. */
export const protoDateUnitsMs = [86_400_000, 3_600_000, 60_000, 1000, 1] as const;
