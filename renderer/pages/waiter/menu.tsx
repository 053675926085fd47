import { BookOpen, Minus, Plus, SearchX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { active } from '../../../server/restaurant/contracts.ts';
import type { ProductResponse } from '../../../server/restaurant/menu/contracts.ts';
import { fold } from '../../../server/restaurant/text.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { SearchBox } from '../../ui/fields.tsx';
import { Empty } from '../../ui/states.tsx';
import { Badge } from '../../ui/surfaces.tsx';
import { countOf, type Draft, withOneLess, withOneMore } from './draft.ts';

interface MenuProps {
  readonly products: readonly ProductResponse[];
  readonly draft: Draft;
  readonly onChange: (draft: Draft) => void;
}

/** Nobody in a hurry types the accents of "crème brûlée". */
const searchable = (text: string): string =>
  fold(text)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');

/** In the order of the menu, with what has no category last. */
function byCategory(products: readonly ProductResponse[]): [string, ProductResponse[]][] {
  const groups = new Map<string, [string, ProductResponse[]]>();
  for (const product of products.toSorted((a, b) => Number(!a.Category) - Number(!b.Category))) {
    const name = product.Category ?? 'Other';
    const group = groups.get(fold(name)) ?? [name, []];
    groups.set(fold(name), group);
    group[1].push(product);
  }
  return [...groups.values()];
}

function Dish({
  product,
  draft,
  onChange,
}: Omit<MenuProps, 'products'> & { product: ProductResponse }): ReactNode {
  const count = countOf(draft.lines.filter(({ productId }) => productId === product.Id));
  const isSoldOut = product.Status.Id !== active.Id;
  const add = (): void => onChange(withOneMore(draft, product));
  return (
    <li className="pad-dish" data-chosen={count > 0 || undefined}>
      <button type="button" disabled={isSoldOut} onClick={add}>
        <span className="grow">{product.Name}</span> {isSoldOut && <Badge tone="warn">Sold out</Badge>}
      </button>
      {count > 0 && (
        <IconButton
          icon={Minus}
          label={`One less ${product.Name}`}
          onClick={() => onChange(withOneLess(draft, product))}
        />
      )}
      {count > 0 && <span className="pad-count">{count}</span>}
      {/* The edge where a thumb lands goes on adding, whatever appears beside it. */}
      {!isSoldOut && (
        <IconButton icon={Plus} label={`One more ${product.Name}`} tabIndex={-1} onClick={add} />
      )}
    </li>
  );
}

export function Menu({ products, ...order }: MenuProps): ReactNode {
  const [search, setSearch] = useState('');
  const [chosen, choose] = useState<string>();
  if (products.length === 0) {
    return (
      <Empty icon={BookOpen} title="The menu is empty">
        Add products in the console, under Menu.
      </Empty>
    );
  }

  const categories = byCategory(products);
  const words = searchable(search).split(/\s+/);
  // A search looks through the whole menu, whichever category is chosen.
  const category = search.trim() ? undefined : categories.find(([name]) => name === chosen);
  const found = products.filter(({ Name }) => words.every((word) => searchable(Name).includes(word)));
  const shown = category ? [category] : byCategory(found);
  return (
    <>
      <SearchBox label="Search the menu" value={search} onChange={setSearch} />
      {categories.length > 1 && (
        <div className="pad-categories">
          {[undefined, ...categories.map(([name]) => name)].map((name) => (
            <Button
              key={name ?? ''}
              aria-pressed={name === category?.[0]}
              onClick={() => {
                choose(name);
                setSearch('');
              }}
            >
              {name ?? 'All'}
            </Button>
          ))}
        </div>
      )}
      <div className="pad-scroll" key={category?.[0]}>
        {shown.length === 0 && <Empty icon={SearchX} title="No dish has that name" />}
        {shown.map(([name, dishes]) => (
          <section key={name} aria-label={name}>
            {categories.length > 1 && <h2 className="pad-heading">{name}</h2>}
            <ul className="pad-grid">
              {dishes.map((product) => (
                <Dish key={product.Id} product={product} {...order} />
              ))}
            </ul>
          </section>
        ))}
      </div>
    </>
  );
}
