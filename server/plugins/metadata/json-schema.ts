import type { Member, Rule, Type } from '../../schema/type.ts';
import type { Catalog } from './catalog.ts';
import { aboutMember } from './wording.ts';

export type JsonSchema = Readonly<Record<string, unknown>>;

const fixed = {
  int: { type: 'integer', format: 'int32' },
  number: { type: 'number', format: 'double' },
  bool: { type: 'boolean' },
  date: { type: 'string', format: 'date-time' },
  map: { type: 'object', additionalProperties: { type: 'string' } },
};

/** A record is referred to among the components of the OpenAPI document. */
export function schemaOf(catalog: Catalog, type: Type): JsonSchema {
  if (type.kind === 'dto') return { $ref: `#/components/schemas/${catalog.idOf(type)}` };
  if (type.kind === 'list') {
    const items = { ...schemaOf(catalog, type.of), ...keywordsOf(type.of, type.entry?.rules ?? []) };
    return { type: 'array', items };
  }
  return type.kind === 'text' ? { type: 'string', enum: type.choices } : fixed[type.kind];
}

function keywordsOf(type: Type, rules: readonly Rule[]): JsonSchema {
  const isFilled = rules.some(({ code }) => code === 'NotEmpty');
  return {
    ...(isFilled && { [type.kind === 'list' ? 'minItems' : 'minLength']: 1 }),
    ...Object.fromEntries(rules.flatMap(({ schema = {} }) => Object.entries(schema))),
  };
}

export function memberSchema(catalog: Catalog, member: Member): JsonSchema {
  const { type, rules, example, fallback } = member;
  const inJson = (value: unknown): unknown =>
    value === undefined ? value : JSON.parse(catalog.json(value, type));
  return {
    ...schemaOf(catalog, type),
    description: aboutMember(member) || undefined,
    ...keywordsOf(type, rules),
    default: inJson(fallback),
    examples: example === undefined ? undefined : [inJson(example)],
  };
}

export function objectSchema(catalog: Catalog, members: readonly Member[]): JsonSchema {
  const required = members.filter(({ optional }) => !optional).map(({ name }) => catalog.keyOf(name));
  return {
    type: 'object',
    properties: Object.fromEntries(
      members.map((member) => [catalog.keyOf(member.name), memberSchema(catalog, member)]),
    ),
    required: required.length > 0 ? required : undefined,
  };
}
