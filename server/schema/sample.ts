import type { Message } from './message.ts';
import type { Dto, Member, Rule, Type } from './type.ts';

// In the past, so that a rule against dates to come holds for ever.
const sampleTime = Date.parse('2025-08-08T12:30:00Z');

type Shown = (optional: Member) => boolean;

// A made-up filter or date would change what a request means, so those stay out.
const inRequests: Shown = ({ type }) => type.kind === 'list' && type.of.kind === 'dto';
const inResponses: Shown = ({ type }) => type.kind !== 'text';

/** A request, or a part of one, to start from. It is made of the examples in its declaration. */
export const sampleOf = (type: Type): unknown => make(type, inRequests);

export const responseSampleOf = ({ response, responseExample }: Message): unknown =>
  responseExample ?? (response && make(response, inResponses));

/** It has a value even if it is optional. */
export const memberSampleOf = (member: Member, isShown = inRequests): unknown =>
  member.example ?? member.fallback ?? make(member.type, isShown, member.name, member.rules);

function make(type: Type, isShown: Shown, name = 'Text', rules: readonly Rule[] = []): unknown {
  const bound = (keyword: string, otherwise: number): number =>
    Number(rules.find(({ schema }) => schema?.[keyword] !== undefined)?.schema?.[keyword] ?? otherwise);

  switch (type.kind) {
    case 'int':
    case 'number':
      return Math.min(Math.max(1, bound('minimum', 1)), bound('maximum', Infinity));
    case 'bool':
      return false;
    case 'date':
      return new Date(sampleTime);
    case 'text':
      return (
        type.choices?.[0] ?? name.padEnd(bound('minLength', 0), 'x').slice(0, bound('maxLength', Infinity))
      );
    case 'map':
      return { Key: 'Value' };
    case 'list':
      return [type.entry?.example ?? make(type.of, isShown, name, type.entry?.rules)];
    case 'dto': {
      const sample: Dto = {};
      for (const member of (type.describedAs ?? type).members) {
        if (!member.optional || (member.example ?? member.fallback) !== undefined || isShown(member))
          sample[member.name] = memberSampleOf(member, isShown);
      }
      return sample;
    }
  }
}
