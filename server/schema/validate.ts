import { fieldPath } from './bind.ts';
import { maxFieldErrors, type ResponseError } from './errors.ts';
import { notNull } from './rules.ts';
import type { Dto, Rule, Traits, Type } from './type.ts';
import { lacksZone, zoneNamed } from './zones.ts';

export interface ValidateOptions {
  readonly timeZone?: string;
  /** The request may send back a date that once came without a zone, and has been given out as UTC since. */
  readonly isUpdate?: boolean;
}

/**
 * Every rule that a bound value breaks, in the order of declaration. Fields that are merely missing come last:
 * ServiceStack has no rule for them, and its clients act on the first code.
 *
 * A date that came without a zone may be in UTC or in `timeZone`, so a rule has to hold by one of the two clocks.
 */
export function validate(type: Type, root: unknown, now: number, options?: ValidateOptions): ResponseError[] {
  const errors: ResponseError[] = [];
  const missing: ResponseError[] = [];
  const path: (string | number)[] = [];

  function fail({ code, demand }: Rule, into = errors): void {
    if (into.length >= maxFieldErrors) return;
    const FieldName = fieldPath(path);
    into.push({ ErrorCode: code, FieldName, Message: `${FieldName || 'The request'} ${demand}.` });
  }

  function checkField(type: Type, traits: Traits | undefined, value: unknown): void {
    if (value === undefined && traits?.optional) return;
    const before = errors.length;
    for (const rule of traits?.rules ?? []) {
      if (rule.holds(value as never, now)) continue;
      const mayBeLocal = lacksZone(value) || (options?.isUpdate && value instanceof Date);
      if (!mayBeLocal || !rule.holds(value as never, now + zoneNamed(options?.timeZone)(now))) fail(rule);
    }
    if (value !== undefined || errors.length === before) check(type, value);
  }

  function check(type: Type, value: unknown): void {
    if (value === undefined) return fail(notNull, missing);
    if (type.kind === 'dto') {
      for (const member of type.members) {
        path.push(member.name);
        checkField(member.type, member, (value as Dto)[member.name]);
        path.pop();
      }
    } else if (type.kind === 'list') {
      (value as unknown[]).forEach((entry, index) => {
        path.push(index);
        checkField(type.of, type.entry, entry);
        path.pop();
      });
    }
  }

  check(type, root);
  return missing.length === 0 ? errors : errors.concat(missing).slice(0, maxFieldErrors);
}
