import type { Call } from '../../../host/call.ts';
import type { RequestOf } from '../../../schema/message.ts';
import type { Source, Store, Transaction } from '../../../store/store.ts';
import { toStatus } from '../../conventions.ts';
import { products } from '../records.ts';
import {
  type ImportedRow,
  type ImportProducts,
  type ImportResponse,
  type MenuEntry,
  repeatedName,
} from './contracts.ts';
import { decodeFile } from './encoding.ts';
import { badFile, badRows, type Fault, quote } from './faults.ts';
import { type Described, planImport, type Step } from './plan.ts';
import { readRows } from './rows.ts';
import { readSheet } from './sheet.ts';

const toEntry = (Id: number | undefined, { Name, Category, Station, IsActive }: Described): MenuEntry => ({
  Id,
  Name,
  Category,
  Station,
  Status: toStatus(IsActive),
});

const toImported = ({ row, outcome, before, after }: Step, id: number | undefined): ImportedRow => ({
  Row: row,
  Outcome: outcome,
  Product: toEntry(id, after),
  Before: before && outcome === 'Updated' ? toEntry(id, before) : undefined,
});

function repetition({ row, after, repeats }: Step): Fault | [] {
  if (repeats === undefined) return [];
  const cause = `The Name ${quote(after.Name)} is in row ${repeats} too. Rename or remove one, or allow repeats.`;
  return { row, code: repeatedName, column: 'Name', cause };
}

/** Gives the product's id. */
async function apply(tx: Transaction, { outcome, before, after }: Step): Promise<number> {
  const id = before?.Id ?? (await tx.counters.next(products.counter));
  if (outcome !== 'Unchanged')
    await tx
      .of(products)
      .put({ ...before, Id: id, Version: (before?.Version ?? 0) + 1, ...after, IsDeleted: false });
  return id;
}

export async function importMenu(
  store: Store,
  { Preview, AllowRepeats }: RequestOf<typeof ImportProducts>,
  call: Call,
): Promise<ImportResponse> {
  const { text, guessed } = decodeFile(call.body ?? Buffer.alloc(0), call.ctx.get('Content-Type'));
  const { rows, faults, ignoredColumns } = readRows(readSheet(text));
  if (ignoredColumns.length > 0 && !/[\r\n]/.test(text))
    throw badFile('The file is all on one line. With curl, use --data-binary, since -d drops line ends.');

  const tx = Preview ? undefined : await call.transaction(store);
  const source: Source = tx ?? store;
  const steps = planImport(await source.of(products).allCached(), rows);
  const [first, ...others] = [...faults, ...(AllowRepeats ? [] : steps.flatMap(repetition))].sort(
    (a, b) => a.row - b.row,
  );
  if (first) throw badRows(first, others);

  const Rows: ImportedRow[] = [];
  for (const step of steps) Rows.push(toImported(step, tx ? await apply(tx, step) : step.before?.Id));
  const count = (wanted: Step['outcome']): number => steps.filter(({ outcome }) => outcome === wanted).length;
  return {
    IsPreview: Preview,
    Created: count('Created'),
    Updated: count('Updated'),
    Unchanged: count('Unchanged'),
    GuessedCharset: guessed,
    IgnoredColumns: ignoredColumns,
    Rows,
  };
}
