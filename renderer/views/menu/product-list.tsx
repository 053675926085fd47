import { Pencil, SearchX, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { active, inactive } from '../../../server/restaurant/contracts.ts';
import {
  DeleteProduct,
  GetProducts,
  type ProductResponse,
  UpdateProduct,
} from '../../../server/restaurant/menu/contracts.ts';
import { fold } from '../../../server/restaurant/text.ts';
import { explain } from '../../live/api.ts';
import { refresh } from '../../live/cache.ts';
import { useSend } from '../../live/hooks.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { SearchBox } from '../../ui/fields.tsx';
import { plural } from '../../ui/format.ts';
import { lastPage, Pager } from '../../ui/pager.tsx';
import { Empty } from '../../ui/states.tsx';
import { Badge, Notice } from '../../ui/surfaces.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { toast } from '../../ui/toast.tsx';
import { isSoldOut, orNone } from './product.tsx';

const pageSize = 100;

const { compare } = new Intl.Collator(undefined, { numeric: true });

const byCategory = (a: ProductResponse, b: ProductResponse): number =>
  Number(!a.Category) - Number(!b.Category) ||
  compare(a.Category ?? '', b.Category ?? '') ||
  compare(a.Name, b.Name);

/** So that "creme" finds Crème brûlée. */
const bare = (text: string): string =>
  fold(text)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');

function SoldOutSwitch({ product }: { product: ProductResponse }): ReactNode {
  const update = useSend(UpdateProduct, { onSuccess: () => refresh(GetProducts) });
  const { Id, Name, Version } = product;
  const checked = isSoldOut(update.isPending ? update.variables : product);
  return (
    <input
      type="checkbox"
      role="switch"
      className="switch menu-switch"
      aria-label={`${Name} is sold out`}
      aria-checked={checked}
      aria-disabled={update.isPending}
      checked={checked}
      onChange={() =>
        update.isPending || update.mutate({ Id, Name, Version, Status: checked ? active : inactive })
      }
    />
  );
}

function DeleteDialog({ product, onClose }: { product: ProductResponse; onClose: () => void }): ReactNode {
  const remove = useSend(DeleteProduct, {
    quiet: true,
    async onSuccess() {
      await refresh(GetProducts);
      onClose();
      toast(`${product.Name} was deleted`);
    },
  });
  return (
    <Confirm
      title={`Delete ${product.Name}?`}
      action="Delete product"
      busy={remove.isPending}
      onConfirm={() => remove.mutate({ Id: product.Id })}
      onClose={onClose}
    >
      <p>It leaves every order pad. Orders and tickets that hold it go on showing it.</p>
      {remove.error && <Notice tone="danger">{explain(remove.error)}</Notice>}
    </Confirm>
  );
}

interface ProductListProps {
  readonly menu: readonly ProductResponse[];
  readonly onEdit: (id: number) => void;
}

export function ProductList({ menu, onEdit }: ProductListProps): ReactNode {
  const [filter, setFilter] = useState({ search: '', onlySoldOut: false, page: 1 });
  const [doomed, setDoomed] = useState<ProductResponse>();
  const { search, onlySoldOut } = filter;
  const wanted = bare(search);
  const shown = menu
    .filter((product) => !onlySoldOut || isSoldOut(product))
    .filter(
      ({ Name, Category = '', Station = '' }) =>
        !wanted || bare(`${Name}\n${Category}\n${Station}`).includes(wanted),
    )
    .sort(byCategory);
  const page = Math.min(filter.page, lastPage(shown.length, pageSize));

  const columns: Column<ProductResponse>[] = [
    {
      title: 'Name',
      cell: (product) => (
        <span className="menu-name">
          {product.Name} {isSoldOut(product) && <Badge tone="warn">Sold out</Badge>}
        </span>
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
          <IconButton icon={Trash2} label={`Delete ${product.Name}`} onClick={() => setDoomed(product)} />
        </>
      ),
    },
  ];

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
          Sold out ({menu.filter(isSoldOut).length})
        </Button>
      </div>
      {shown.length > 0 ? (
        <Table
          label="Products"
          columns={columns}
          rows={shown.slice((page - 1) * pageSize, page * pageSize)}
          rowKey={({ Id }) => Id}
        />
      ) : (
        <Empty icon={SearchX} title={wanted ? 'No product matches' : 'Nothing is sold out'} />
      )}
      <Pager
        page={page}
        size={pageSize}
        total={shown.length}
        onChange={(next) => setFilter({ ...filter, page: next })}
      />
      {doomed && <DeleteDialog product={doomed} onClose={() => setDoomed(undefined)} />}
    </div>
  );
}
