import { keyOf } from './cells.ts';
import type { Entry } from './entries.ts';
import type { MenuRow, Sizes } from './plan.ts';
import { keyword } from './words/keyword.ts';
import { noSize } from './words/values.ts';

/** The rows of one product. The first says what the product is. */
type Family = [Entry, ...Entry[]];

const hasChoice = ({ choices }: Entry): boolean => choices.length > 0;

/** A till may give an item's category or printer in a nameless row below it. */
const completes = (family: Family, entry: Entry): boolean =>
  !entry.Name &&
  (['Category', 'Station'] as const).some((field) => entry[field] && !family.some((row) => row[field]));

/** Gathers each product's rows: by the id or handle that they share, by their name, or by their place below it. */
export function gatherVariations(
  entries: readonly Entry[],
  isExport: boolean,
): { families: Family[]; strays: Entry[] } {
  const families: Family[] = [];
  const strays: Entry[] = [];
  const byKey = new Map<string, Family>();
  const ids = new Set(entries.flatMap((entry) => (entry.parent ? [] : entry.ids)));
  const parentOf = ({ parent = '' }: Entry): string | undefined =>
    [parent, `id:${parent}`].find((id) => ids.has(id));
  const keyed = ({ Name, Category }: Entry): string => `name ${keyOf(Name)}\n${keyOf(Category)}`;
  const seen = new Set<string>();
  let last: Family | undefined;

  function familyOf(entry: Entry): Family | undefined {
    const handled = byKey.get(`handle ${entry.handle}`);
    const isBelow = !entry.Name || (keyOf(entry.Name) === keyOf(last?.[0].Name) && !entry.Category);
    if (entry.handle) return handled;
    if (!hasChoice(entry)) return isExport && last && completes(last, entry) ? last : undefined;
    const family = isBelow ? last : byKey.get(keyed(entry));
    // The same size twice is a second product of that name.
    return seen.has(`${family?.[0].row} ${JSON.stringify(entry.choices)}`) && entry.Name ? undefined : family;
  }

  for (const entry of entries.filter((each) => !parentOf(each))) {
    let family = familyOf(entry);
    if (family) family.push(entry);
    else if (entry.Name) families.push((family = [entry]));
    else strays.push(entry);
    if (!family) continue;
    last = family;
    seen.add(`${family[0].row} ${JSON.stringify(entry.choices)}`);
    if (family[0] !== entry) continue;
    for (const key of [keyed(entry), ...entry.ids.map((id) => `id ${id}`)]) byKey.set(key, family);
    if (entry.handle) byKey.set(`handle ${entry.handle}`, family);
  }
  for (const entry of entries) if (parentOf(entry)) byKey.get(`id ${parentOf(entry)}`)?.push(entry);
  return { families, strays };
}

/** One required group for each thing that the variations differ in. */
function sizesOf(family: Family, isActive: boolean | undefined, defaultName: string): Sizes[] {
  const [head, ...others] = family;
  const groups = new Map<string, { Name: string; options: Map<string, Sizes['Options'][number]> }>();
  // Some tills name the groups in a product's first row only.
  const names = family.find(hasChoice)?.choices.map(({ group }) => group) ?? [];
  const sold = new Set(
    others.flatMap((entry) =>
      entry.parent ? entry.choices.filter(({ name }) => name).map(({ group }) => group) : [],
    ),
  );
  for (const entry of family) {
    const state = entry.IsActive ?? head.IsActive;
    for (const [index, { group, name }] of entry.choices.entries()) {
      // A shop's product lists options that it may have no variation for.
      if (!name || (entry === head && sold.has(group))) continue;
      const given = group || names[index];
      const Name = given && given !== 'Title' ? given : defaultName;
      const { options } = groups.get(keyOf(Name)) ?? { options: new Map<string, Sizes['Options'][number]>() };
      if (options.size === 0) groups.set(keyOf(Name), { Name, options });
      const known = options.get(keyOf(name));
      const IsSoldOut = state === undefined || !isActive ? undefined : !state && known?.IsSoldOut !== false;
      options.set(keyOf(name), { Name: known?.Name ?? name, IsSoldOut });
    }
  }
  return [...groups.values()]
    .map(({ Name, options }) => ({ Name, Options: [...options.values()] }))
    .filter(({ Options }) => Options.length > 1 || !noSize.has(keyword(Options[0]?.Name ?? '')));
}

/** A product is sold out when its own row says so, or when all its variations are. */
function isActiveOf(family: Family): boolean | undefined {
  const [head] = family;
  const variations = family.filter(
    (entry) => hasChoice(entry) && (entry !== head || !family.some(({ parent }) => parent)),
  );
  if (variations[0] !== head && head.IsActive === false) return false;
  const states = variations.map((entry) => entry.IsActive ?? head.IsActive);
  if (states.every((state) => state === undefined)) return head.IsActive;
  return states.some((state) => state !== false);
}

export function toProduct(family: Family, sizeName: string): MenuRow {
  const [head] = family;
  const isActive = isActiveOf(family);
  const first = (field: 'Category' | 'Station' | 'KitchenName'): string | undefined =>
    family.find((entry) => entry[field])?.[field] ?? head[field];
  const allergens = family.flatMap(({ Allergens = [] }) => Allergens);
  return {
    row: head.row,
    Name: head.Name,
    Category: first('Category'),
    Station: first('Station'),
    KitchenName: first('KitchenName'),
    IsActive: isActive,
    Allergens: allergens.length > 0 ? [...new Set(allergens)] : head.Allergens,
    Aliases: head.Aliases,
    OptionGroups: head.OptionGroups,
    sizes: family.some(hasChoice) ? sizesOf(family, isActive, sizeName) : undefined,
  };
}
