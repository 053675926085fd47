import { type DtoType, listOf, type Rule, type Traits, type Type } from './type.ts';

declare const inferred: unique symbol;

const plain: Traits = { optional: false, added: false, secret: false, rules: [] };

/** A type on the wire. `Value` is what the receiver gets, `Input` what the sender must give. */
export class Field<Value = unknown, Input = Value> {
  declare readonly [inferred]: { value: Value; input: Input };

  constructor(
    readonly type: Type,
    readonly traits: Traits = plain,
  ) {}

  optional(): Field<Value | undefined, Input | undefined> {
    return this.with({ optional: true });
  }

  default(fallback: Value): Field<Value, Input | undefined> {
    return this.with({ optional: true, fallback });
  }

  /** Optional, and placed so that clients compiled without it still read the other fields. Declare it last. */
  added(): Field<Value | undefined, Input | undefined> {
    return this.with({ optional: true, added: true });
  }

  secret(): Field<Value, Input> {
    return this.with({ secret: true });
  }

  about(about: string): Field<Value, Input> {
    return this.with({ about });
  }

  example(example: Value): Field<Value, Input> {
    return this.with({ example });
  }

  check(...rules: Rule<NonNullable<Value>>[]): Field<Value, Input> {
    return this.with({ rules: [...this.traits.rules, ...rules] });
  }

  private with<V, I>(traits: Partial<Traits>): Field<V, I> {
    return new Field(this.type, { ...this.traits, ...traits });
  }
}

export interface AnyField {
  readonly type: Type;
  readonly traits: Traits;
  readonly [inferred]: { value: unknown; input: unknown };
}

export type Shape = Readonly<Record<string, AnyField>>;

export type ValueOf<F extends AnyField> = F[typeof inferred]['value'];
export type InputOf<F extends AnyField> = F[typeof inferred]['input'];

type Flat<T> = { [K in keyof T]: T[K] } & {};
type WithOptionalKeys<T> = Flat<
  { [K in keyof T as undefined extends T[K] ? never : K]: T[K] } & {
    [K in keyof T as undefined extends T[K] ? K : never]?: T[K];
  }
>;

export type ValuesOf<S extends Shape> = WithOptionalKeys<{ -readonly [K in keyof S]: ValueOf<S[K]> }>;
export type InputsOf<S extends Shape> = WithOptionalKeys<{ -readonly [K in keyof S]: InputOf<S[K]> }>;

export const int = (): Field<number> => new Field({ kind: 'int' });
export const number = (): Field<number> => new Field({ kind: 'number' });
export const bool = (): Field<boolean> => new Field({ kind: 'bool' });
export const text = (): Field<string> => new Field({ kind: 'text' });
export const date = (): Field<Date> => new Field({ kind: 'date' });
export const map = (): Field<Record<string, string>> => new Field({ kind: 'map' });
export const id = (): Field<number> => int().example(1);

/** Text from a fixed set, read in any letter case. */
export const choice = <const T extends string>(...choices: T[]): Field<T> =>
  new Field({ kind: 'text', choices });

/** The entry's rules apply to each entry, and a list of secrets is a secret. */
export function list<Value, Input>(entry: Field<Value, Input>): Field<Value[], readonly Input[]> {
  const { type, traits } = asField(entry, "A list's entry");
  return new Field(listOf(type, traits), { ...plain, secret: traits.secret });
}

export interface DtoOptions {
  readonly namespace?: string;
  readonly ordered?: boolean;
  /** For a type that reads more fields than clients are told of. */
  readonly describedAs?: DtoType;
}

/** The compiler would catch this slip, but a service may be plain JavaScript. */
export function asField(field: AnyField, subject: string): AnyField {
  if (field?.type) return field;
  throw new TypeError(`${subject} is not a field. Write one like text(), or dto('Name', { … }).`);
}

export const dtoType = (name: string, shape: Shape, options: DtoOptions = {}): DtoType => ({
  kind: 'dto',
  name,
  namespace: options.namespace ?? '',
  ordered: options.ordered ?? false,
  ...(options.describedAs && { describedAs: options.describedAs }),
  members: Object.entries(shape).map(([member, field]) => {
    const { type, traits } = asField(field, `${name}.${member}`);
    return { name: member, type, ...traits };
  }),
});

/** A named record. The order of its fields gives their ProtoBuf numbers, so never change it. */
export const dto = <S extends Shape>(
  name: string,
  shape: S,
  options?: DtoOptions,
): Field<ValuesOf<S>, InputsOf<S>> => new Field(dtoType(name, shape, options));

/** The XML namespace that .NET gives to the types of one of its own namespaces. */
export const dataContract = (namespace: string): string =>
  `http://schemas.datacontract.org/2004/07/${namespace}`;
