// Between the fields of a `dto` and the columns of its table.

import type { Expression, ExpressionBuilder, Kysely, SqlBool } from 'kysely';
import { bind } from '../../schema/bind.ts';
import { conform } from '../../schema/conform.ts';
import type { Dto, DtoType, Member } from '../../schema/type.ts';
import { storedJson } from '../declared.ts';
import type { Flavour, Library } from './dialects.ts';

export type AnyTables = Record<string, Record<string, unknown>>;

/** The database, or one transaction on it. */
export interface Session {
  readonly kysely: Kysely<AnyTables>;
  readonly flavour: Flavour;
  readonly library: Library;
}

const operators = { ne: '<>', lt: '<', lte: '<=', gt: '>', gte: '>=', like: 'like' } as const;

type Comparisons<Value> = { readonly [Name in Exclude<keyof typeof operators, 'like'>]?: Value } & {
  readonly like?: Value extends string ? string : never;
  readonly in?: readonly Value[];
};

export type ScalarName<T> = {
  [Name in keyof T]-?: NonNullable<T[Name]> extends string | number | boolean | Date ? Name & string : never;
}[keyof T];

/** All conditions must hold. `null` finds an absent value, and `undefined` is no condition. */
export type Where<T> = {
  readonly [Name in ScalarName<T>]?: T[Name] | null | Comparisons<NonNullable<T[Name]>>;
};

const isNested = ({ type }: Member): boolean => ['dto', 'list', 'map'].includes(type.kind);

/** A name may come from a request, so nothing but a declared one reaches the SQL. */
export function scalarMember(type: DtoType, name: string): Member {
  const member = type.members.find((declared) => declared.name === name);
  if (member && !isNested(member)) return member;
  throw new TypeError(`${type.name} has no field named '${name}' that can be compared.`);
}

export function columnType({ types, countedId }: Flavour, member: Member): string {
  if (member.name === 'Id')
    return member.type.kind === 'int' ? countedId : `${types.textId} not null primary key`;
  const type = types[isNested(member) ? 'json' : (member.type.kind as keyof typeof types)];
  return member.optional ? type : `${type} not null`;
}

function toColumn(flavour: Flavour, member: Member, value: unknown): unknown {
  if (value == null) return null;
  if (isNested(member)) return storedJson(member.type, value);
  if (value instanceof Date) return flavour.writeDate(value);
  return typeof value === 'boolean' ? flavour.writeBool(value) : value;
}

export const toRow = (flavour: Flavour, members: readonly Member[], record: Dto): Dto =>
  Object.fromEntries(members.map((member) => [member.name, toColumn(flavour, member, record[member.name])]));

export function fromRow(type: DtoType, row: Dto): unknown {
  try {
    // Some drivers parse a JSON column, and others give its text.
    const fields = type.members.map((member) => {
      const value = row[member.name];
      return [
        member.name,
        isNested(member) && typeof value === 'string' ? (JSON.parse(value) as unknown) : value,
      ];
    });
    return bind(type, Object.fromEntries(fields));
  } catch (cause) {
    // Not the 400 that `bind` stands for: the caller did nothing wrong.
    throw new TypeError(`A row of ${type.name} does not fit its type. ${(cause as Error).message}`, {
      cause,
    });
  }
}

export function conditionOf(
  flavour: Flavour,
  type: DtoType,
  where: object,
  eb: ExpressionBuilder<AnyTables, string>,
): Expression<SqlBool> {
  const conditions = Object.entries(where).flatMap(([name, wanted]: [string, unknown]) => {
    const member = scalarMember(type, name);
    const column = (value: unknown): unknown =>
      toColumn(flavour, member, conform(member.type, value, `${type.name}.${name}`));
    if (wanted === undefined) return [];
    if (wanted === null) return [eb(name, 'is', null)];
    if (typeof wanted !== 'object' || wanted instanceof Date) return [eb(name, '=', column(wanted))];

    return Object.entries(wanted).flatMap(([comparison, value]: [string, unknown]) => {
      if (value === undefined) return [];
      if (comparison === 'in' && Array.isArray(value))
        return [value.length > 0 ? eb(name, 'in', value.map(column)) : eb.or([])];
      if (!Object.hasOwn(operators, comparison))
        throw new TypeError(
          `'${comparison}' is not one of ${Object.keys(operators).join(', ')}, or in with a list.`,
        );
      return [eb(name, operators[comparison as keyof typeof operators], column(value))];
    });
  });
  return eb.and(conditions);
}
