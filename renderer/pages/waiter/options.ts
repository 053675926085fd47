import { active } from '../../../server/restaurant/contracts.ts';
import type { OptionGroup, ProductResponse } from '../../../server/restaurant/menu/contracts.ts';
import { nameKey } from '../../../server/restaurant/text.ts';

type Option = OptionGroup['Options'][number] & { readonly modifier: string };

export interface Group extends Omit<OptionGroup, 'Options'> {
  readonly Options: readonly Option[];
}

/** Gives each option the text that the kitchen reads. That names the group where two groups both have a "Large". */
export function groupsOf({ OptionGroups = [] }: Pick<ProductResponse, 'OptionGroups'>): Group[] {
  const names = OptionGroups.flatMap(({ Options }) => Options.map(({ Name }) => nameKey(Name)));
  const isShared = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return OptionGroups.map((group) => ({
    ...group,
    Options: group.Options.map((option) => ({
      ...option,
      modifier: isShared(nameKey(option.Name)) ? `${group.Name}: ${option.Name}` : option.Name,
    })),
  }));
}

export const chosenIn = ({ Options }: Group, modifiers: readonly string[] = []): Option[] =>
  Options.filter(({ modifier }) => modifiers.includes(modifier));

/** The first group with too few or too many choices. */
export const unmetGroup = (groups: readonly Group[], modifiers?: readonly string[]): Group | undefined =>
  groups.find((group) => {
    const count = chosenIn(group, modifiers).length;
    return count < group.Min || count > (group.Max || Infinity);
  });

export const soldOutChoice = (groups: readonly Group[], modifiers?: readonly string[]): Option | undefined =>
  groups.flatMap((group) => chosenIn(group, modifiers)).find(({ IsSoldOut }) => IsSoldOut);

/** A dish is also sold out when too few options are left of a required group. */
export const isSoldOut = ({ Status, OptionGroups = [] }: ProductResponse): boolean =>
  Status.Id !== active.Id ||
  OptionGroups.some(({ Min, Options }) => Options.filter(({ IsSoldOut }) => !IsSoldOut).length < Min);

const modifiersIn = (groups: readonly Group[]): string[] =>
  groups.flatMap(({ Options }) => Options.map(({ modifier }) => modifier));

/** Those that the menu does not offer, such as a till's free text. */
export const freeModifiers = (groups: readonly Group[], modifiers: readonly string[] = []): string[] =>
  modifiers.filter((modifier) => !modifiersIn(groups).includes(modifier));

/** In a group of one choice, a new choice replaces the old. The result is in the order of the menu. */
export function toggled(groups: readonly Group[], modifiers: readonly string[], tapped: string): string[] {
  if (modifiers.includes(tapped)) return modifiers.filter((modifier) => modifier !== tapped);
  const replaced = modifiersIn(
    groups.filter((group) => group.Max === 1 && chosenIn(group, [tapped]).length > 0),
  );
  const kept = modifiers.filter((modifier) => !replaced.includes(modifier));
  const all = [...kept, tapped];
  return [...modifiersIn(groups).filter((modifier) => all.includes(modifier)), ...freeModifiers(groups, all)];
}
