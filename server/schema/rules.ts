import type { Rule, Type } from './type.ts';

// The codes are those of FluentValidation, which ServiceStack's clients expect.

/** The rules of a field followed by those of its entries, for describing it. */
export function rulesOf(type: Type, own: readonly Rule[]): Pick<Rule, 'code' | 'demand'>[] {
  const ofEntries = type.kind === 'list' ? rulesOf(type.of, type.entry?.rules ?? []) : [];
  return [...own, ...ofEntries.map(({ code, demand }) => ({ code, demand: `each entry ${demand}` }))];
}

export const notNull: Rule<unknown> = {
  code: 'NotNull',
  demand: 'is required',
  holds: (value) => value !== undefined,
};

export const notEmpty: Rule<string | readonly unknown[]> = {
  code: 'NotEmpty',
  demand: 'must not be empty',
  holds: (value = '') => (typeof value === 'string' ? value.trim() : value).length > 0,
};

/** In UTF-16 units, as .NET counts. */
export const length = (min: number, max: number): Rule<string> => ({
  code: 'Length',
  demand: min > 0 ? `must be ${min} to ${max} characters long` : `must be at most ${max} characters long`,
  schema: { minLength: min, maxLength: max },
  holds: (value = '') => value.length >= min && value.length <= max,
});

export const maxEntries = (max: number): Rule<readonly unknown[]> => ({
  code: 'MaximumLength',
  demand: `must have at most ${max} entries`,
  schema: { maxItems: max },
  holds: (value = []) => value.length <= max,
});

export const positive: Rule<number> = {
  code: 'GreaterThan',
  demand: 'must be greater than 0',
  schema: { exclusiveMinimum: 0 },
  holds: (value = 0) => value > 0,
};

export const between = (min: number, max: number): Rule<number> => ({
  code: 'InclusiveBetween',
  demand: `must be from ${min} to ${max}`,
  schema: { minimum: min, maximum: max },
  holds: (value = 0) => value >= min && value <= max,
});

export const matches = (pattern: RegExp, demand: string): Rule<string> => ({
  code: 'RegularExpression',
  demand,
  schema: { pattern: pattern.source },
  holds: (value = '') => pattern.test(value),
});
