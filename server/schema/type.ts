// A declaration as binders, codecs and generators read it. `field.ts` builds these.

export interface ScalarType {
  /** `int` has 32 bits, `number` is a double, and `date` is an instant, held in a Date. */
  readonly kind: 'int' | 'number' | 'bool' | 'date';
}

export interface TextType {
  readonly kind: 'text';
  readonly choices?: readonly string[];
}

/** From text to text. */
export interface MapType {
  readonly kind: 'map';
}

export interface ListType {
  readonly kind: 'list';
  readonly of: Type;
  /** What was declared of each entry, as in `list(int().check(positive))`. */
  readonly entry?: Traits;
}

export interface DtoType {
  readonly kind: 'dto';
  readonly name: string;
  /** In XML; empty for none. Two types may share a name if they differ here. */
  readonly namespace: string;
  /** Numbered in .NET, like ServiceStack's error types, so no format sorts its members. */
  readonly ordered: boolean;
  readonly members: readonly Member[];
  /** What metadata and samples show in its place: a type of the same name, with only the first of its members. */
  readonly describedAs?: DtoType;
}

export type Type = ScalarType | TextType | MapType | ListType | DtoType;

export interface Rule<Value = never> {
  /** The ErrorCode that clients act on. */
  readonly code: string;
  /** Completes a sentence that starts with the field's name: "must not be empty". */
  readonly demand: string;
  /** The same in JSON Schema's keywords, where it has any. */
  readonly schema?: Readonly<Record<string, number | string>>;
  /** Sees `undefined` when a required field is missing. */
  readonly holds: (value: Value | undefined, now: number) => boolean;
}

export interface Traits {
  /** The sender may leave it out. */
  readonly optional: boolean;
  /** The value to use when it is left out. */
  readonly fallback?: unknown;
  /** Newer than some clients, so formats that go by position put it last. */
  readonly added: boolean;
  /** Never logged or stored. */
  readonly secret: boolean;
  readonly about?: string;
  /** A valid value, for samples. */
  readonly example?: unknown;
  readonly rules: readonly Rule[];
}

export interface Member extends Traits {
  /** In PascalCase. */
  readonly name: string;
  readonly type: Type;
}

export type Dto = Record<string, unknown>;

export const listOf = (type: Type, entry?: Traits): ListType => ({ kind: 'list', of: type, entry });

export const camelCase = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);

/** Memoizes by type, so that work which depends only on a declaration is not repeated for each request. */
export function perType<T extends object, Result>(prepare: (type: T) => Result): (type: T) => Result {
  const prepared = new WeakMap<T, Result>();
  return (type) => {
    let result = prepared.get(type);
    if (result === undefined) prepared.set(type, (result = prepare(type)));
    return result;
  };
}

const membersByName = perType(
  ({ members }: DtoType) =>
    new Map(
      members.flatMap((member) =>
        [member.name, camelCase(member.name), member.name.toLowerCase()].map(
          (name) => [name, member] as const,
        ),
      ),
    ),
);

/** Ignores case. */
export function memberNamed(type: DtoType, name: string): Member | undefined {
  const members = membersByName(type);
  return members.get(name) ?? members.get(name.toLowerCase());
}

export const holdsSecrets: (type: Type) => boolean = perType((type: Type): boolean => {
  if (type.kind === 'list') return holdsSecrets(type.of);
  return type.kind === 'dto' && type.members.some((member) => member.secret || holdsSecrets(member.type));
});
