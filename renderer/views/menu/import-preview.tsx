import { type ReactNode, useState } from 'react';
import type {
  ImportedRow,
  ImportResponse,
  MenuEntry,
  SkippedRow,
} from '../../../server/restaurant/menu/import/contracts.ts';
import { plural } from '../../ui/format.ts';
import { lastPage, Pager } from '../../ui/pager.tsx';
import { Badge } from '../../ui/surfaces.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { describe, isSoldOut, orNone } from './product.tsx';

const pageSize = 10;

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

function Named({ row: { Before, Product } }: { row: ImportedRow }): ReactNode {
  const [old, now] = [describe(Before ?? {}), describe(Product)];
  const gone = old.filter((phrase) => !now.includes(phrase)).join(' · ');
  return (
    <>
      <span className="menu-name">{Product.Name}</span>
      <p className="field-note">
        {gone && <del>{gone}</del>} {now.join(' · ')}
      </p>
    </>
  );
}

const reasons: Record<SkippedRow['Reason'], string> = {
  Modifier: 'a modifier',
  NoName: 'no name',
  Total: 'a total',
  Repeat: 'a copy of another row',
};

const mostSkipped = 200;

function Skipped({ rows }: { rows: readonly SkippedRow[] }): ReactNode {
  return (
    <details>
      <summary>{plural(rows.length, 'row')} left out</summary>
      <ul className="menu-faults">
        {rows.slice(0, mostSkipped).map(({ Row, Text, Reason }) => (
          <li key={Row}>
            Row {Row}: <bdi>{Text}</bdi> <span className="muted">({reasons[Reason]})</span>
          </li>
        ))}
        {rows.length > mostSkipped && <li>…</li>}
      </ul>
    </details>
  );
}

const columns: Column<ImportedRow>[] = [
  { title: 'Row', numeric: true, cell: ({ Row }) => <span className="muted">{Row}</span> },
  { title: 'Name', cell: (row) => <Named row={row} /> },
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
  const { Created, Updated, Unchanged, Rows, SkippedRows = [] } = plan;
  const changed = Rows.filter(({ Outcome }) => Outcome !== 'Unchanged');
  const page = Math.min(wantedPage, lastPage(changed.length, pageSize));
  const nothing =
    Rows.length > 0 ? 'The menu already matches this file.' : 'The file has a header, but no products.';
  return (
    <div className="stack menu-preview">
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
      {SkippedRows.length > 0 && <Skipped rows={SkippedRows} />}
    </div>
  );
}
