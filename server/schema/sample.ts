import type { Dto, Member, Type } from './type.ts';

// In the past, so that a rule against dates to come holds for ever.
const sampleTime = Date.parse('2025-08-08T12:30:00Z');

/** A value to show or to start from, made of the examples in a declaration. */
export function sampleOf(type: Type, name = 'Text'): unknown {
  switch (type.kind) {
    case 'int':
      return 1;
    case 'number':
      return 1.5;
    case 'bool':
      return false;
    case 'date':
      return new Date(sampleTime);
    case 'text':
      return type.choices?.[0] ?? name;
    case 'map':
      return { Key: 'Value' };
    case 'list':
      return [sampleOf(type.of, name)];
    case 'dto': {
      const sample: Dto = {};
      for (const member of type.members) {
        const value = sampleMember(member);
        if (value !== undefined) sample[member.name] = value;
      }
      return sample;
    }
  }
}

/** An optional field without an example stays out, since a made-up value could change what a request means. */
const sampleMember = ({ name, type, example, fallback, optional }: Member): unknown =>
  example ?? fallback ?? (optional ? undefined : sampleOf(type, name));
