import { type ReactNode, useState } from 'react';
import type {
  ImportedRow,
  ImportResponse,
  MenuEntry,
} from '../../../server/restaurant/menu/import/contracts.ts';
import { lastPage, Pager } from '../../ui/pager.tsx';
import { Badge, Notice } from '../../ui/surfaces.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { isSoldOut, orNone } from './product.tsx';

const pageSize = 8;

const compared = (title: string, textOf: (entry: MenuEntry) => string | undefined): Column<ImportedRow> => ({
  title,
  cell: ({ Before, Product }) =>
    Before && textOf(Before) !== textOf(Product) ? (
      <>
        <del className="muted">{textOf(Before) ?? 'None'}</del> <ins>{textOf(Product) ?? 'None'}</ins>
      </>
    ) : (
      orNone(textOf(Product))
    ),
});

const columns: Column<ImportedRow>[] = [
  { title: 'Row', numeric: true, cell: ({ Row }) => <span className="muted">{Row}</span> },
  { title: 'Name', cell: ({ Product }) => <span className="menu-name">{Product.Name}</span> },
  compared('Category', ({ Category }) => Category),
  compared('Station', ({ Station }) => Station),
  compared('Status', (entry) => (isSoldOut(entry) ? 'Sold out' : 'Active')),
  {
    title: 'Outcome',
    cell: ({ Outcome }) =>
      Outcome === 'Created' ? <Badge tone="ok">New</Badge> : <Badge tone="accent">Changed</Badge>,
  },
];

export function ImportPreview({ plan }: { plan: ImportResponse }): ReactNode {
  const [wantedPage, setPage] = useState(1);
  const { Created, Updated, Unchanged, IgnoredColumns, GuessedCharset, Rows } = plan;
  const changed = Rows.filter(({ Outcome }) => Outcome !== 'Unchanged');
  const page = Math.min(wantedPage, lastPage(changed.length, pageSize));
  const nothing =
    Rows.length > 0 ? 'The menu already matches this file.' : 'The file has a header, but no products.';
  return (
    <div className="stack menu-preview">
      {GuessedCharset && (
        <Notice tone="warn">
          The file does not say how it is encoded, and was read as Western European. If a letter looks wrong,
          save it as CSV UTF-8.
        </Notice>
      )}
      {IgnoredColumns.length > 0 && <Notice>Columns that are left out: {IgnoredColumns.join(', ')}</Notice>}
      <output>
        {changed.length > 0
          ? `${Created.toLocaleString()} new, ${Updated.toLocaleString()} changed, ${Unchanged.toLocaleString()} unchanged`
          : nothing}
      </output>
      {changed.length > 0 && (
        <Table
          label="Changes"
          columns={columns}
          rows={changed.slice((page - 1) * pageSize, page * pageSize)}
          rowKey={({ Row }) => Row}
        />
      )}
      <Pager page={page} size={pageSize} total={changed.length} onChange={setPage} />
    </div>
  );
}
