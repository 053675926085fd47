import type { Complete } from '../dish.ts';
import { fold, nameKey } from '../text.ts';
import type { Details } from './contracts.ts';

interface Named extends Details {
  readonly Name: string;
  readonly IsDeleted?: boolean;
}

export const onMenu = <P extends Named>(products: readonly P[]): P[] =>
  products.filter(({ IsDeleted }) => !IsDeleted);

export const detailsOf = ({ OptionGroups, Allergens, KitchenName, Aliases }: Details): Complete<Details> => ({
  OptionGroups,
  Allergens,
  KitchenName,
  Aliases,
});

const name = ({ Name }: Named): string[] => [Name];
const aliases = ({ Aliases = [] }: Named): string[] => Aliases;
const kitchenName = ({ KitchenName }: Named): string[] => (KitchenName ? [KitchenName] : []);

/** Every name that a product goes by, for a search. */
export const namesOf = (product: Named): string[] => [
  product.Name,
  ...aliases(product),
  ...kitchenName(product),
];

/** A till without the keys writes KAESE for Käse and CHEFS for Chef's. A space between digits still counts. */
const squeeze = (text: string): string =>
  fold(text.normalize('NFC').replace(/[äöü]/gi, '$&e')).replace(/'|(?<!\d)[ -]|[ -](?!\d)/g, '');

/** The ways to find a product, the most exact first. */
export const lookups = [
  { texts: name, key: (text: string): string => text },
  { texts: name, key: nameKey },
  { texts: aliases, key: nameKey },
  { texts: kitchenName, key: nameKey },
  { texts: name, key: fold },
  { texts: aliases, key: fold },
  { texts: kitchenName, key: fold },
  { texts: namesOf, key: squeeze },
];
