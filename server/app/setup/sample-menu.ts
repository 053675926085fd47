import type { OptionGroup } from '../../restaurant/menu/contracts.ts';

interface SampleProduct {
  readonly Name: string;
  readonly Category: string;
  readonly Station?: string;
  readonly Allergens?: string[];
  readonly OptionGroups?: OptionGroup[];
  readonly IsSoldOut?: boolean;
}

const options = (names: string[]): OptionGroup['Options'] =>
  names.map((Name) => ({ Name, IsSoldOut: false }));
const oneOf = (Name: string, ...names: string[]): OptionGroup => ({
  Name,
  Min: 1,
  Max: 1,
  Options: options(names),
});
const anyOf = (Name: string, ...names: string[]): OptionGroup => ({ Name, Min: 0, Options: options(names) });

const section = (
  Category: string,
  Station: string | undefined,
  ...products: Omit<SampleProduct, 'Category'>[]
): SampleProduct[] => products.map((product) => ({ ...product, Category, Station }));

export const sampleMenu: readonly SampleProduct[] = [
  ...section(
    'Starters',
    'Cold',
    {
      Name: 'Caesar salad',
      Allergens: ['Eggs', 'Fish', 'Gluten', 'Milk'],
      OptionGroups: [anyOf('Changes', 'Add chicken', 'No anchovy', 'Dressing on the side')],
    },
    { Name: 'Burrata', Allergens: ['Milk'] },
    { Name: 'Beetroot tartare', Allergens: ['Mustard', 'Nuts'] },
  ),
  ...section(
    'Mains',
    'Grill',
    {
      Name: 'Cheeseburger',
      Allergens: ['Gluten', 'Milk', 'Sesame'],
      OptionGroups: [anyOf('Changes', 'Add bacon', 'No onion', 'No pickles')],
    },
    {
      Name: 'Ribeye steak',
      OptionGroups: [
        oneOf('Cooked', 'Rare', 'Medium rare', 'Medium', 'Well done'),
        anyOf('Sauce', 'Pepper sauce', 'Chimichurri'),
      ],
    },
    { Name: 'Grilled salmon', Allergens: ['Fish'] },
    { Name: 'Halloumi skewer', Allergens: ['Milk'] },
  ),
  ...section('Mains', 'Fryer', { Name: 'Fish and chips', Allergens: ['Fish', 'Gluten'] }),
  ...section('Sides', 'Fryer', { Name: 'Fries' }, { Name: 'Onion rings', Allergens: ['Gluten'] }),
  ...section(
    'Desserts',
    'Cold',
    { Name: 'Crème brûlée', Allergens: ['Eggs', 'Milk'] },
    { Name: 'Lemon tart', Allergens: ['Eggs', 'Gluten', 'Milk'], IsSoldOut: true },
  ),
  ...section(
    'Drinks',
    undefined,
    { Name: 'Sparkling water' },
    { Name: 'Lager', Allergens: ['Gluten'], OptionGroups: [oneOf('Size', 'Small', 'Large')] },
    { Name: 'Lemonade' },
  ),
];
