import { lastDate, parseDate, unsetDate } from './dates.ts';
import { maxFieldErrors, type ResponseError, Unreadable } from './errors.ts';
import { camelCase, type Dto, type DtoType, type ListType, type Member, perType, type Type } from './type.ts';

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

/** Gives `undefined` for what is absent or does not fit. */
type Binder = (raw: unknown, failures: BindError[]) => unknown;

function refuse(raw: unknown, expectation: string, failures: BindError[]): undefined {
  // An empty cell, element or form field is how those say "none".
  if (raw == null || (typeof raw === 'string' && raw.trim() === '')) return;
  if (failures.length < maxFieldErrors)
    failures.push({ path: [], demand: `must be ${expectation}, not ${describe(raw)}` });
}

function bindAt(step: string | number, binder: Binder, raw: unknown, failures: BindError[]): unknown {
  const before = failures.length;
  const value = binder(raw, failures);
  for (let index = before; index < failures.length; index++) failures[index]?.path.unshift(step);
  return value;
}

const bindInt: Binder = (raw, failures) => {
  const number = toNumber(raw);
  return (number | 0) === number ? number | 0 : refuse(raw, 'a whole number of at most 32 bits', failures);
};

const bindNumber: Binder = (raw, failures) =>
  Number.isFinite(toNumber(raw)) ? toNumber(raw) : refuse(raw, 'a number', failures);

const bindBool: Binder = (raw, failures) =>
  typeof raw === 'boolean'
    ? raw
    : ((isPlain(raw) ? truths.get(String(raw).trim().toLowerCase()) : undefined) ??
      refuse(raw, 'true or false', failures));

const bindText: Binder = (raw, failures) =>
  typeof raw === 'string' ? raw : isPlain(raw) ? String(raw) : refuse(raw, 'text', failures);

const bindDate: Binder = (raw, failures) => {
  const time =
    raw instanceof Date ? raw.getTime() : typeof raw === 'string' ? parseDate(raw.trim()) : Number.NaN;
  // The unset date arrives shifted by the sender's zone.
  if (Math.abs(time - unsetDate) < 24 * 60 * 60_000) return undefined;
  return time > unsetDate && time <= lastDate
    ? new Date(time)
    : refuse(raw, 'a date such as 2026-08-08T12:30:00Z', failures);
};

const bindMap: Binder = (raw, failures) =>
  isRecord(raw)
    ? Object.fromEntries(
        Object.keys(raw).map((key) => [key, bindAt(key, bindText, raw[key], failures) ?? '']),
      )
    : refuse(raw, 'a map of texts', failures);

function choiceBinder(choices: readonly string[]): Binder {
  const known = new Map(choices.map((choice) => [choice.toLowerCase(), choice]));
  const expectation = `one of ${choices.join(', ')}`;
  return (raw, failures) =>
    (isPlain(raw) ? known.get(String(raw).trim().toLowerCase()) : undefined) ??
    refuse(raw, expectation, failures);
}

function listBinder(type: ListType): Binder {
  const binder = binderOf(type.of);
  return (raw, failures) =>
    Array.isArray(raw)
      ? raw.map((entry, index) => bindAt(index, binder, entry, failures) ?? type.entry?.fallback)
      : refuse(raw, 'a list', failures);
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

  return (raw, failures) => {
    if (!isRecord(raw)) return refuse(raw, 'an object', failures);
    // Only declared names are ever assigned, which is what makes a key such as __proto__ harmless.
    const value: Dto = {};
    for (const key in raw) {
      const slot = slots.get(key) ?? slots.get(key.toLowerCase());
      const bound = slot && bindAt(slot.name, slot.binder, raw[key], failures);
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
export function bind(type: Type, raw: unknown): unknown {
  const failures: BindError[] = [];
  const value = binderOf(type)(raw, failures);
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
