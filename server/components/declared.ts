import { toJson } from '../formats/json.ts';
import { refuseInvalid } from '../host/errors.ts';
import { bind } from '../schema/bind.ts';
import { conform } from '../schema/conform.ts';
import { type AnyField, asField } from '../schema/field.ts';
import { type DtoType, memberNamed, perType, type Type } from '../schema/type.ts';
import { validate } from '../schema/validate.ts';

/** A value as it will be stored, with its defaults. Throws if it is of the wrong type or breaks a rule. */
export function checked(type: Type, value: unknown): unknown {
  const bound = bind(type, conform(type, value, type.kind === 'dto' ? type.name : 'The value'));
  refuseInvalid(validate(type, bound, Date.now()));
  return bound;
}

/** With names as declared, as ServiceStack stores them. */
export const storedJson = (type: Type, value: unknown): string => toJson(value, type, { pascalCase: true });

/** The type of a `dto` whose records are kept by id. */
export function recordType(field: AnyField): DtoType {
  const { type } = asField(field, "A record's type");
  const id = type.kind === 'dto' ? memberNamed(type, 'Id') : undefined;
  if (id?.name === 'Id' && (id.type.kind === 'int' || id.type.kind === 'text')) return type as DtoType;
  throw new TypeError("A record's type must be a dto with a field named Id that is int() or text().");
}

/** A record whose `Keys` may be left out. */
export type Lacking<T, Keys extends string> = Omit<T, Keys> & Partial<Pick<T, Keys & keyof T>>;

export type IdOf<T> = T extends { Id?: infer Id } ? NonNullable<Id> : never;

export const hasWholeId = (type: DtoType): boolean => memberNamed(type, 'Id')?.type.kind === 'int';

/** Like `checked`, but a whole-number Id is yet to be given, so its rules do not apply. */
export function checkedWithoutId(type: DtoType, value: unknown): Record<string, unknown> {
  return checked(withoutId(type), value) as Record<string, unknown>;
}

const withoutId = perType(
  (type: DtoType): DtoType => ({ ...type, members: type.members.filter(({ name }) => name !== 'Id') }),
);
