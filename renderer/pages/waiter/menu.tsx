import { BookOpen, Minus, SearchX, SlidersHorizontal } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { ProductResponse } from '../../../server/restaurant/menu/contracts.ts';
import { namesOf } from '../../../server/restaurant/menu/rules.ts';
import { fold, nameKey } from '../../../server/restaurant/text.ts';
import { conflictsBetween } from '../../i18n/allergens.ts';
import { IconButton } from '../../ui/button.tsx';
import { SearchBox } from '../../ui/fields.tsx';
import { Empty } from '../../ui/states.tsx';
import { Badge } from '../../ui/surfaces.tsx';
import { AllergyTag } from './allergies.tsx';
import { NumberChips } from './chips.tsx';
import { DishDialog } from './dish-dialog.tsx';
import { countOf, courseOf, type DraftProps, type Portion, withMore, withOneLess } from './draft.ts';
import { t } from './messages/index.ts';
import { isSoldOut } from './options.ts';

/** In the order of the menu, with what has no category last. */
function byCategory(products: readonly ProductResponse[]): [string, ProductResponse[]][] {
  const groups = new Map<string, [string, ProductResponse[]]>();
  for (const product of products.toSorted((a, b) => Number(!a.Category) - Number(!b.Category))) {
    const name = product.Category ?? t('menu.other');
    const group = groups.get(nameKey(name)) ?? [name, []];
    groups.set(nameKey(name), group);
    group[1].push(product);
  }
  return [...groups.values()];
}

function matching(products: readonly ProductResponse[], search: string): readonly ProductResponse[] {
  const words = fold(search).split(' ');
  return products.filter((product) => {
    const names = fold(namesOf(product).join(' '));
    return words.every((word) => names.includes(word));
  });
}

interface DishProps {
  readonly product: ProductResponse;
  readonly count: number;
  readonly conflicts?: readonly string[];
  readonly onAdd: () => void;
  readonly onLess: () => void;
  readonly onOpen: () => void;
}

function Dish({ product, count, conflicts = [], onAdd, onLess, onOpen }: DishProps): ReactNode {
  const needsDialog = conflicts.length > 0 || product.OptionGroups?.some(({ Min }) => Min > 0);
  return (
    <li className="pad-dish" data-chosen={count > 0 || undefined}>
      <button type="button" disabled={isSoldOut(product)} onClick={needsDialog ? onOpen : onAdd}>
        <bdi>{product.Name}</bdi> {isSoldOut(product) && <Badge tone="warn">{t('soldOut.badge')}</Badge>}
        <AllergyTag contains names={conflicts} />
      </button>

      {count > 0 && (
        <IconButton
          className="pad-less"
          icon={Minus}
          label={t('oneLess', { dish: product.Name })}
          onClick={onLess}
        >
          <span className="pad-count">{count}</span>
        </IconButton>
      )}
      <IconButton
        icon={SlidersHorizontal}
        label={t('options.open', { dish: product.Name })}
        onClick={onOpen}
      />
    </li>
  );
}

interface MenuProps extends DraftProps {
  readonly products: readonly ProductResponse[];
  readonly allergies: readonly string[];
}

export function Menu({ products, allergies, draft, onChange }: MenuProps): ReactNode {
  const [search, setSearch] = useState('');
  const [chosen, choose] = useState<string>();
  const [openId, setOpenId] = useState<number>();
  const conflicts = useMemo(
    () => new Map(products.map(({ Id, Allergens }) => [Id, conflictsBetween(Allergens, allergies)])),
    [products, allergies],
  );
  if (products.length === 0) {
    return (
      <Empty icon={BookOpen} title={t('menu.empty')}>
        {t('menu.emptyHint')}
      </Empty>
    );
  }

  const categories = byCategory(products);
  // A search looks through the whole menu, whichever category is chosen.
  const category = search.trim() ? undefined : categories.find(([name]) => name === chosen);
  const shown = category ? [category] : search ? byCategory(matching(products, search)) : categories;
  const open = products.find(({ Id }) => Id === openId);
  const plain = { quantity: 1, notes: '', course: draft.course };

  function add({ Id, Name }: ProductResponse, portion: Portion): void {
    onChange(withMore(draft, { ...portion, productId: Id, name: Name }));
    setOpenId(undefined);
  }

  const dish = (product: ProductResponse): ReactNode => (
    <Dish
      key={product.Id}
      product={product}
      count={countOf(draft.lines.filter(({ productId }) => productId === product.Id))}
      conflicts={conflicts.get(product.Id)}
      onAdd={() => add(product, plain)}
      onLess={() => onChange(withOneLess(draft, product.Id))}
      onOpen={() => setOpenId(product.Id)}
    />
  );
  const categoryButton = (name?: string): ReactNode => (
    <button
      key={name ?? ''}
      type="button"
      aria-pressed={name === category?.[0]}
      onClick={() => {
        choose(name);
        setSearch('');
      }}
    >
      <bdi>{name ?? t('menu.all')}</bdi>
    </button>
  );

  return (
    <>
      <div className="pad-toolbar">
        <SearchBox label={t('menu.search')} placeholder={t('search')} value={search} onChange={setSearch} />
        <NumberChips
          kind="course"
          value={courseOf(draft)}
          onChange={(course) => onChange({ ...draft, course: course ?? draft.course })}
        />
      </div>
      <div className="pad-browse">
        {categories.length > 1 && (
          <nav className="pad-categories" aria-label={t('menu.categories')}>
            {[undefined, ...categories.map(([name]) => name)].map(categoryButton)}
          </nav>
        )}
        <div className="pad-scroll" key={category?.[0]}>
          {shown.length === 0 && <Empty icon={SearchX} title={t('menu.notFound')} />}
          {shown.map(([name, dishes]) => (
            <section key={name} aria-label={name}>
              {categories.length > 1 && !category && (
                <h2 className="pad-heading">
                  <bdi>{name}</bdi>
                </h2>
              )}
              <ul className="pad-grid">{dishes.map(dish)}</ul>
            </section>
          ))}
        </div>
      </div>
      {open && (
        <DishDialog
          product={open}
          start={{ ...plain, course: courseOf(draft) }}
          isChange={false}
          allergies={allergies}
          onSave={(portion) => add(open, portion)}
          onClose={() => setOpenId(undefined)}
        />
      )}
    </>
  );
}
