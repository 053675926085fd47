import { lastDate, parseDate, unsetDate } from './dates.ts';
import { maxFieldErrors, type ResponseError, Unreadable } from './errors.ts';
import { type Dto, type DtoType, type ListType, type Member, memberNamed, type Type } from './type.ts';

const numeral = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const truths = new Map(Object.entries({ true: true, on: true, 1: true, false: false, off: false, 0: false }));
// As in .NET and ProtoBuf, where these cannot be missing.
const zeros: Partial<Record<Type['kind'], unknown>> = { int: 0, number: 0, bool: false };

const expectations = {
  int: 'a whole number of at most 32 bits',
  number: 'a number',
  bool: 'true or false',
  date: 'a date such as 2026-08-08T12:30:00Z',
  text: 'text',
  map: 'a map of texts',
  list: 'a list',
  dto: 'an object',
};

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

class Binder {
  readonly errors: ResponseError[] = [];
  // Joined only when something fails.
  private readonly path: (string | number)[] = [];

  value(type: Type, raw: unknown): unknown {
    if (raw === undefined || raw === null) return undefined;
    if (raw === '' && (type.kind !== 'text' || type.choices)) return undefined;

    switch (type.kind) {
      case 'int': {
        const number = toNumber(raw);
        return (number | 0) === number ? number | 0 : this.refuse(type, raw);
      }
      case 'number':
        return Number.isFinite(toNumber(raw)) ? toNumber(raw) : this.refuse(type, raw);
      case 'bool':
        return (
          (isPlain(raw) ? truths.get(String(raw).trim().toLowerCase()) : undefined) ?? this.refuse(type, raw)
        );
      case 'text':
        if (!isPlain(raw)) return this.refuse(type, raw);
        return type.choices ? this.choice(type.choices, String(raw)) : String(raw);
      case 'date':
        return this.date(type, raw);
      case 'map':
        if (!isRecord(raw)) return this.refuse(type, raw);
        return Object.fromEntries(
          Object.keys(raw).map((key) => [key, this.at(key, { kind: 'text' }, raw[key]) ?? '']),
        );
      case 'list':
        return this.list(type, raw);
      case 'dto':
        return isRecord(raw) ? this.dto(type, raw) : this.refuse(type, raw);
    }
  }

  private choice(choices: readonly string[], raw: string): unknown {
    const wanted = raw.trim().toLowerCase();
    return (
      choices.find((choice) => choice.toLowerCase() === wanted) ??
      this.fail(`must be one of ${choices.join(', ')}, not ${describe(raw)}`)
    );
  }

  private date(type: Type, raw: unknown): unknown {
    const time =
      raw instanceof Date ? raw.getTime() : typeof raw === 'string' ? parseDate(raw.trim()) : Number.NaN;
    // The unset date arrives shifted by the sender's zone.
    if (Math.abs(time - unsetDate) < 24 * 60 * 60_000) return undefined;
    return time > unsetDate && time <= lastDate ? new Date(time) : this.refuse(type, raw);
  }

  private list(type: ListType, raw: unknown): unknown {
    if (!Array.isArray(raw)) return this.refuse(type, raw);
    return raw.map((entry, index) => this.at(index, type.of, entry));
  }

  private dto(type: DtoType, raw: Dto): Dto {
    // Only declared names are ever assigned, which is what makes a key such as __proto__ harmless.
    const value: Dto = {};
    for (const key of Object.keys(raw)) {
      const member = memberNamed(type, key);
      const bound = member && this.at(member.name, member.type, raw[key]);
      if (member && bound !== undefined) value[member.name] = bound;
    }
    for (const member of type.members) {
      const absent = value[member.name] === undefined ? whenAbsent(member) : undefined;
      if (absent !== undefined) value[member.name] = absent;
    }
    return value;
  }

  private at(step: string | number, type: Type, raw: unknown): unknown {
    this.path.push(step);
    const value = this.value(type, raw);
    this.path.pop();
    return value;
  }

  private refuse(type: Type, raw: unknown): undefined {
    return this.fail(`must be ${expectations[type.kind]}, not ${describe(raw)}`);
  }

  private fail(demand: string): undefined {
    if (this.errors.length >= maxFieldErrors) return;
    const FieldName = fieldPath(this.path);
    const Message = `${FieldName || 'The body'} ${demand}.`;
    this.errors.push({ ErrorCode: 'SerializationException', FieldName, Message });
  }
}

const whenAbsent = (member: Member): unknown => (member.optional ? member.fallback : zeros[member.type.kind]);

/** As ServiceStack names a nested field: `Items[0].Quantity`. */
export const fieldPath = (path: readonly (string | number)[]): string =>
  path.map((step, at) => (typeof step === 'number' ? `[${step}]` : at > 0 ? `.${step}` : step)).join('');

/**
 * Turns what a codec decoded into a value of `type`: names in any case, numbers and dates from text, null as
 * absent, unknown names dropped. Throws `Unreadable` with every field that does not fit.
 */
export function bind(type: Type, raw: unknown): unknown {
  const binder = new Binder();
  const value = binder.value(type, raw);
  const [first] = binder.errors;
  if (first) throw new Unreadable(first.Message, binder.errors);
  return value;
}
