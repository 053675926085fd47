import type { ReactNode } from 'react';
import { inactive, type Status } from '../../../server/restaurant/contracts.ts';
import type { Details, ProductResponse } from '../../../server/restaurant/menu/contracts.ts';

export const isSoldOut = (product: { readonly Status: Status }): boolean => product.Status.Id === inactive.Id;

export const orNone = (text: string | undefined): ReactNode => text ?? <span className="muted">None</span>;

export const { compare } = new Intl.Collator(undefined, { numeric: true });

/** What a product has besides its name and place, one phrase each. */
export const describe = ({ OptionGroups = [], Allergens, KitchenName, Aliases }: Details): string[] => [
  ...OptionGroups.map(
    ({ Name, Options }) =>
      `${Name}: ${Options.map((option) => option.Name + (option.IsSoldOut ? ' (sold out)' : '')).join(', ')}`,
  ),
  ...(Allergens ? [`Allergens: ${Allergens.join(', ')}`] : []),
  ...(KitchenName ? [`Kitchen: ${KitchenName}`] : []),
  ...(Aliases ? [`Also: ${Aliases.join(', ')}`] : []),
];

interface SuggestionsProps {
  readonly id: string;
  readonly menu: readonly Pick<ProductResponse, 'Category' | 'Station'>[];
  readonly field: 'Category' | 'Station';
}

/** The categories or stations that the menu has, for an input's `list`. */
export function Suggestions({ id, menu, field }: SuggestionsProps): ReactNode {
  return (
    <datalist id={id}>
      {[...new Set(menu.flatMap((product) => product[field] ?? []))].map((text) => (
        <option key={text}>{text}</option>
      ))}
    </datalist>
  );
}
