import { isZoneless, lastDate, parseDate, unsetDate } from './dates.ts';
import { maxFieldErrors, type ResponseError, Unreadable } from './errors.ts';
import { camelCase, type Dto, type DtoType, type ListType, type Member, perType, type Type } from './type.ts';
import { lacksZone, withoutZone } from './zones.ts';

const numeral = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const truths = new Map(Object.entries({ true: true, on: true, 1: true, false: false, off: false, 0: false }));
// As in .NET and ProtoBuf, where these cannot be missing.
const zeros: Partial<Record<Type['kind'], unknown>> = { int: 0, number: 0, bool: false };

const isPlain = (raw: unknown): raw is string | number | bigint | boolean =>
  typeof raw === 'string' || typeof raw === 'number' || typeof raw === 'bigint' || typeof raw === 'boolean';

export const isRecord = (raw: unknown): raw is Dto =>
  typeof raw === 'object' &&
  raw !== null &&
  !(Array.isArray(raw) || raw instanceof Date || raw instanceof Uint8Array);

function toNumber(raw: unknown): number {
  if (typeof raw === 'number' || typeof raw === 'bigint') return Number(raw);
  return typeof raw === 'string' && numeral.test(raw.trim()) ? Number(raw) : Number.NaN;
}

function describe(raw: unknown): string {
  if (!isPlain(raw)) return Array.isArray(raw) ? 'a list' : raw instanceof Date ? 'that date' : 'an object';
  const shown = String(raw);
  return `'${shown.length > 40 ? `${shown.slice(0, 40)}…` : shown}'`;
}

/** A value of the wrong type. Its path is added as the recursion returns, so a valid request builds no paths. */
interface BindError {
  readonly path: (string | number)[];
  readonly demand: string;
}

export interface BindOptions {
  /** Gives the instant that a date without a zone stands for. Without it, such a date is read as UTC. */
  readonly toInstant?: (wallTime: number) => number;
}

/** One run of `bind`. */
interface Binding {
  readonly failures: BindError[];
  readonly options?: BindOptions;
}

/** Gives `undefined` for what is absent or does not fit. */
type Binder = (raw: unknown, binding: Binding) => unknown;

function refuse(raw: unknown, expectation: string, { failures }: Binding): undefined {
  // An empty cell, element or form field is how those say "none".
  if (raw == null || (typeof raw === 'string' && raw.trim() === '')) return;
  if (failures.length < maxFieldErrors)
    failures.push({ path: [], demand: `must be ${expectation}, not ${describe(raw)}` });
}

function bindAt(step: string | number, binder: Binder, raw: unknown, binding: Binding): unknown {
  const { failures } = binding;
  const before = failures.length;
  const value = binder(raw, binding);
  for (let index = before; index < failures.length; index++) failures[index]?.path.unshift(step);
  return value;
}

const bindInt: Binder = (raw, binding) => {
  const number = toNumber(raw);
  return (number | 0) === number ? number | 0 : refuse(raw, 'a whole number of at most 32 bits', binding);
};

const bindNumber: Binder = (raw, binding) =>
  Number.isFinite(toNumber(raw)) ? toNumber(raw) : refuse(raw, 'a number', binding);

const bindBool: Binder = (raw, binding) =>
  typeof raw === 'boolean'
    ? raw
    : ((isPlain(raw) ? truths.get(String(raw).trim().toLowerCase()) : undefined) ??
      refuse(raw, 'true or false', binding));

const bindText: Binder = (raw, binding) =>
  typeof raw === 'string' ? raw : isPlain(raw) ? String(raw) : refuse(raw, 'text', binding);

const bindDate: Binder = (raw, binding) => {
  const time =
    raw instanceof Date ? raw.getTime() : typeof raw === 'string' ? parseDate(raw.trim()) : Number.NaN;
  // The unset date arrives shifted by the sender's zone.
  if (Math.abs(time - unsetDate) < 24 * 60 * 60_000) return undefined;
  if (!(time > unsetDate && time <= lastDate))
    return refuse(raw, 'a date such as 2026-08-08T12:30:00Z', binding);
  if (!(typeof raw === 'string' ? isZoneless(raw.trim()) : lacksZone(raw))) return new Date(time);
  const toInstant = binding.options?.toInstant;
  return toInstant ? new Date(Math.min(toInstant(time), lastDate)) : withoutZone(time);
};

const bindMap: Binder = (raw, binding) =>
  isRecord(raw)
    ? Object.fromEntries(Object.keys(raw).map((key) => [key, bindAt(key, bindText, raw[key], binding) ?? '']))
    : refuse(raw, 'a map of texts', binding);

function choiceBinder(choices: readonly string[]): Binder {
  const known = new Map(choices.map((choice) => [choice.toLowerCase(), choice]));
  const expectation = `one of ${choices.join(', ')}`;
  return (raw, binding) =>
    (isPlain(raw) ? known.get(String(raw).trim().toLowerCase()) : undefined) ??
    refuse(raw, expectation, binding);
}

function listBinder(type: ListType): Binder {
  const binder = binderOf(type.of);
  return (raw, binding) =>
    Array.isArray(raw)
      ? raw.map((entry, index) => bindAt(index, binder, entry, binding) ?? type.entry?.fallback)
      : refuse(raw, 'a list', binding);
}

function dtoBinder(type: DtoType): Binder {
  const slots = new Map<string, { name: string; binder: Binder }>();
  for (const { name, type: memberType } of type.members) {
    const slot = { name, binder: binderOf(memberType) };
    for (const spelling of [name, camelCase(name), name.toLowerCase()]) slots.set(spelling, slot);
  }
  const fallbacks = type.members
    .map((member) => ({ name: member.name, fallback: whenAbsent(member) }))
    .filter(({ fallback }) => fallback !== undefined);

  return (raw, binding) => {
    if (!isRecord(raw)) return refuse(raw, 'an object', binding);
    // Only declared names are ever assigned, which is what makes a key such as __proto__ harmless.
    const value: Dto = {};
    for (const key in raw) {
      const slot = slots.get(key) ?? slots.get(key.toLowerCase());
      const bound = slot && bindAt(slot.name, slot.binder, raw[key], binding);
      if (slot && bound !== undefined) value[slot.name] = bound;
    }
    for (const { name, fallback } of fallbacks) value[name] ??= fallback;
    return value;
  };
}

const scalarBinders = { int: bindInt, number: bindNumber, bool: bindBool, date: bindDate, map: bindMap };

const binderOf: (type: Type) => Binder = perType((type: Type): Binder => {
  if (type.kind === 'dto') return dtoBinder(type);
  if (type.kind === 'list') return listBinder(type);
  if (type.kind === 'text') return type.choices ? choiceBinder(type.choices) : bindText;
  return scalarBinders[type.kind];
});

const whenAbsent = (member: Member): unknown => (member.optional ? member.fallback : zeros[member.type.kind]);

/** As ServiceStack names a nested field: `Items[0].Quantity`. */
export const fieldPath = (path: readonly (string | number)[]): string =>
  path.map((step, at) => (typeof step === 'number' ? `[${step}]` : at > 0 ? `.${step}` : step)).join('');

/**
 * Turns what a codec decoded into a value of `type`: names in any case, numbers and dates from text, null as
 * absent, unknown names dropped. Throws `Unreadable` with every field that does not fit.
 */
export function bind(type: Type, raw: unknown, options?: BindOptions): unknown {
  const failures: BindError[] = [];
  const value = binderOf(type)(raw, { failures, options });
  if (failures.length === 0) return value;
  const errors = failures.map(({ path, demand }): ResponseError => {
    const FieldName = fieldPath(path);
    return {
      ErrorCode: 'SerializationException',
      FieldName,
      Message: `${FieldName || 'The body'} ${demand}.`,
    };
  });
  throw new Unreadable(errors[0]?.Message ?? '', errors);
}
