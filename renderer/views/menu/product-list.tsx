import { Pencil, SearchX, Trash2 } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { GetProducts, type ProductResponse, SetSoldOut } from '../../../server/restaurant/menu/contracts.ts';
import { namesOf } from '../../../server/restaurant/menu/rules.ts';
import { fold } from '../../../server/restaurant/text.ts';
import { refresh } from '../../live/cache.ts';
import { useSend } from '../../live/hooks.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { SearchBox } from '../../ui/fields.tsx';
import { plural } from '../../ui/format.ts';
import { lastPage, Pager } from '../../ui/pager.tsx';
import { Empty } from '../../ui/states.tsx';
import { Badge } from '../../ui/surfaces.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { ChangeDialog, DeleteDialog } from './many-products.tsx';
import { compare, describe, isSoldOut, orNone } from './product.tsx';

const pageSize = 100;

const byCategory = (a: ProductResponse, b: ProductResponse): number =>
  Number(!a.Category) - Number(!b.Category) ||
  compare(a.Category ?? '', b.Category ?? '') ||
  compare(a.Name, b.Name);

const searchTextOf = (product: ProductResponse): string =>
  [...namesOf(product), product.Category ?? '', product.Station ?? ''].map(fold).join('\n');

const hasSoldOut = (product: ProductResponse): boolean =>
  isSoldOut(product) ||
  (product.OptionGroups ?? []).some(({ Options }) => Options.some(({ IsSoldOut }) => IsSoldOut));

function SoldOutSwitch({ product }: { product: ProductResponse }): ReactNode {
  const update = useSend(SetSoldOut, { onSuccess: () => refresh(GetProducts) });
  const checked = update.isPending ? update.variables.IsSoldOut : isSoldOut(product);
  return (
    <input
      type="checkbox"
      role="switch"
      className="switch menu-switch"
      aria-label={`${product.Name} is sold out`}
      aria-checked={checked}
      aria-disabled={update.isPending}
      checked={checked}
      onChange={() => update.isPending || update.mutate({ Id: product.Id, IsSoldOut: !checked })}
    />
  );
}

interface ProductListProps {
  readonly menu: readonly ProductResponse[];
  readonly onEdit: (id: number) => void;
}

export function ProductList({ menu, onEdit }: ProductListProps): ReactNode {
  const [filter, setFilter] = useState({ search: '', onlySoldOut: false, page: 1 });
  const [selection, setSelection] = useState<{ ids: ReadonlySet<number>; last?: number }>({ ids: new Set() });
  const [dialog, setDialog] = useState<{ kind: 'change' | 'delete'; chosen: readonly ProductResponse[] }>();
  const { search, onlySoldOut } = filter;
  const listed = useMemo(
    () => [...menu].sort(byCategory).map((product) => ({ product, text: searchTextOf(product) })),
    [menu],
  );
  const words = fold(search).split(' ').filter(Boolean);
  const shown = listed.flatMap(({ product, text }) =>
    (!onlySoldOut || hasSoldOut(product)) && words.every((word) => text.includes(word)) ? product : [],
  );
  const page = Math.min(filter.page, lastPage(shown.length, pageSize));
  // What a search hides is left alone, so that nothing is deleted unseen.
  const selected = shown.filter(({ Id }) => selection.ids.has(Id));
  const isAll = selected.length > 0 && selected.length === shown.length;

  /** With Shift, all from the one that was clicked before. */
  function toggle(product: ProductResponse, isRange: boolean): void {
    const at = shown.indexOf(product);
    const from = isRange ? shown.findIndex(({ Id }) => Id === selection.last) : -1;
    const range = from < 0 ? [product] : shown.slice(Math.min(from, at), Math.max(from, at) + 1);
    const ids = new Set(selection.ids);
    for (const { Id } of range) ids[selection.ids.has(product.Id) ? 'delete' : 'add'](Id);
    setSelection({ ids, last: product.Id });
  }

  const columns: Column<ProductResponse>[] = [
    {
      title: 'Name',
      cell: (product) => (
        <div className="menu-product">
          <input
            type="checkbox"
            aria-label={`Select ${product.Name}`}
            checked={selection.ids.has(product.Id)}
            onChange={({ nativeEvent }) => toggle(product, (nativeEvent as MouseEvent).shiftKey)}
          />
          <div>
            <span className="menu-name">
              {product.Name} {isSoldOut(product) && <Badge tone="warn">Sold out</Badge>}
            </span>
            <p className="field-note menu-details">{describe(product).join(' · ')}</p>
          </div>
        </div>
      ),
    },
    { title: 'Category', cell: ({ Category }) => orNone(Category) },
    { title: 'Station', cell: ({ Station }) => orNone(Station) },
    { title: 'Sold out', cell: (product) => <SoldOutSwitch product={product} /> },
    {
      title: 'Actions',
      actions: true,
      cell: (product) => (
        <>
          <IconButton icon={Pencil} label={`Edit ${product.Name}`} onClick={() => onEdit(product.Id)} />
          <IconButton
            icon={Trash2}
            label={`Delete ${product.Name}`}
            onClick={() => setDialog({ kind: 'delete', chosen: [product] })}
          />
        </>
      ),
    },
  ];

  const close = (): void => setDialog(undefined);
  return (
    <div className="stack menu-list">
      <div className="row">
        <SearchBox
          label={`Search ${plural(menu.length, 'product')}`}
          value={search}
          onChange={(text) => setFilter({ onlySoldOut, search: text, page: 1 })}
        />
        <Button
          aria-pressed={onlySoldOut}
          onClick={() => setFilter({ search, onlySoldOut: !onlySoldOut, page: 1 })}
        >
          Sold out ({menu.filter(hasSoldOut).length})
        </Button>
      </div>
      {shown.length > 0 ? (
        <>
          <div className="row menu-selection" data-active={selected.length > 0 || undefined}>
            <label className="menu-product">
              <input
                type="checkbox"
                checked={isAll}
                onChange={() => setSelection({ ids: new Set(isAll ? [] : shown.map(({ Id }) => Id)) })}
              />
              Select all {shown.length.toLocaleString()}
            </label>
            {selected.length > 0 && (
              <>
                <output className="grow muted">{selected.length.toLocaleString()} selected</output>
                <Button icon={Pencil} onClick={() => setDialog({ kind: 'change', chosen: selected })}>
                  Change
                </Button>
                <Button icon={Trash2} onClick={() => setDialog({ kind: 'delete', chosen: selected })}>
                  Delete
                </Button>
              </>
            )}
          </div>
          <Table
            label="Products"
            columns={columns}
            rows={shown.slice((page - 1) * pageSize, page * pageSize)}
            rowKey={({ Id }) => Id}
          />
        </>
      ) : (
        <Empty icon={SearchX} title={words.length > 0 ? 'No product matches' : 'Nothing is sold out'} />
      )}
      <Pager
        page={page}
        size={pageSize}
        total={shown.length}
        onChange={(next) => setFilter({ ...filter, page: next })}
      />
      {dialog?.kind === 'delete' && <DeleteDialog chosen={dialog.chosen} onClose={close} />}
      {dialog?.kind === 'change' && <ChangeDialog menu={menu} chosen={dialog.chosen} onClose={close} />}
    </div>
  );
}
