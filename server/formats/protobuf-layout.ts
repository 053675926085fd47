import { dtoType, text } from '../schema/field.ts';
import { perType, type Type } from '../schema/type.ts';
import { protoFields } from './layout.ts';

export const wire = { varint: 0, fixed64: 1, delimited: 2, fixed32: 5 } as const;

export function wireTypeOf({ kind }: Type): number {
  if (kind === 'int' || kind === 'bool') return wire.varint;
  return kind === 'number' ? wire.fixed64 : wire.delimited;
}

export interface WireField {
  readonly name: string;
  readonly number: number;
  readonly optional: boolean;
  readonly type: Type;
  /** Of each value on the wire. It differs from `type` when the field is repeated. */
  readonly of: Type;
}

const mapEntry = dtoType('Entry', { Key: text(), Value: text() });

/** The fields of the message that stands for `type`. Anything but a DTO is field 1 of a message of its own. */
export const fieldsOf = perType((message: Type): readonly WireField[] =>
  (message.kind === 'dto'
    ? protoFields(message)
    : [{ name: '', number: 1, optional: false, type: message }]
  ).map(({ name, number, optional, type }) => {
    const of = type.kind === 'list' ? type.of : type.kind === 'map' ? mapEntry : type;
    return { name, number, optional, type, of };
  }),
);
