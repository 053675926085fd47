import { type Dto, perType, type Type } from '../schema/type.ts';

/** Roughly how many characters or bytes of a long value are encoded in one go. */
export const chunkSize = 32 * 1024;

const fewEntries = 16;

type Test = (value: unknown) => boolean;

const holdsList = (type: Type): boolean =>
  type.kind === 'list' || (type.kind === 'dto' && type.members.some((member) => holdsList(member.type)));

/** Whether a value has a list that is worth encoding in several chunks. */
export const isLong: (type: Type) => Test = perType((type: Type): Test => {
  if (type.kind === 'list') {
    const entryIsLong = isLong(type.of);
    return (value) =>
      value != null && ((value as unknown[]).length > fewEntries || (value as unknown[]).some(entryIsLong));
  }
  if (type.kind !== 'dto') return () => false;
  const members = type.members
    .filter((member) => holdsList(member.type))
    .map(({ name, type }) => ({ name, test: isLong(type) }));
  return (value) => {
    if (value != null) for (const { name, test } of members) if (test((value as Dto)[name])) return true;
    return false;
  };
});
