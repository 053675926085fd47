import { setImmediate as pause } from 'node:timers/promises';
import type { Call } from '../../../host/call.ts';
import { HttpError } from '../../../host/errors.ts';
import type { RequestOf } from '../../../schema/message.ts';
import type { Source, Store, Transaction } from '../../../store/store.ts';
import { toStatus } from '../../conventions.ts';
import type { Complete } from '../../dish.ts';
import { type ProductRecord, products } from '../records.ts';
import { detailsOf, onMenu } from '../rules.ts';
import { limitFaults, repeatFaults } from './checks.ts';
import {
  type FileLayout,
  type ImportedRow,
  type ImportProducts,
  type ImportProgress,
  type ImportResponse,
  type InspectMenuFile,
  type MenuEntry,
} from './contracts.ts';
import { badRows } from './faults.ts';
import { indexOfLetter } from './files/table.ts';
import { type Described, planImport, type Step } from './plan.ts';
import { type MenuFile, readMenu } from './read.ts';

const progressStep = 500;

const toEntry = (Id: number | undefined, product: Described): Complete<MenuEntry> => ({
  Id,
  Name: product.Name,
  Category: product.Category,
  Station: product.Station,
  Status: toStatus(product.IsActive),
  ...detailsOf(product),
});

const toImported = ({ row, outcome, before, after }: Step<ProductRecord>, id = before?.Id): ImportedRow => ({
  Row: row,
  Outcome: outcome,
  Product: toEntry(id, after),
  Before: before && outcome === 'Updated' ? toEntry(id, before) : undefined,
});

async function save(
  tx: Transaction,
  steps: readonly Step<ProductRecord>[],
  progress: ImportProgress,
): Promise<ImportedRow[]> {
  const rows: ImportedRow[] = [];
  for (const step of steps) {
    const { outcome, before, after } = step;
    const Id = before?.Id ?? (await tx.counters.next(products.counter));
    if (outcome !== 'Unchanged')
      await tx.of(products).put({ Id, Version: (before?.Version ?? 0) + 1, ...after, IsDeleted: false });
    if (rows.push(toImported(step, Id)) % progressStep > 0) continue;
    Object.assign(progress, { Saved: rows.length, Total: steps.length });
    await pause();
  }
  return rows;
}

const fileOf = ({ body, ctx }: Call): MenuFile => ({
  bytes: body ?? Buffer.alloc(0),
  contentType: ctx.get('Content-Type'),
});

const menuIn = async (source: Source): Promise<ProductRecord[]> =>
  onMenu(await source.of(products).allCached());

export async function importMenu(
  store: Store,
  progress: ImportProgress,
  request: RequestOf<typeof ImportProducts>,
  call: Call,
): Promise<ImportResponse> {
  const Layout: FileLayout = { Columns: [], Questions: [] };
  // The file is read before the transaction opens, so that orders do not wait for it.
  const reading = await readMenu(fileOf(call), request, await menuIn(store), Layout);
  await pause();

  const tx = request.Preview ? undefined : await call.transaction(store);
  const steps = planImport(await menuIn(tx ?? store), reading.products);
  const repeats = request.AllowRepeats ? [] : steps.flatMap(repeatFaults);
  const [first, ...others] = [...reading.faults, ...steps.flatMap(limitFaults), ...repeats].sort(
    (a, b) => a.row - b.row,
  );
  if (first) throw badRows(first, others);

  const count = (wanted: ImportedRow['Outcome']): number =>
    steps.filter(({ outcome }) => outcome === wanted).length;
  return {
    IsPreview: request.Preview,
    Created: count('Created'),
    Updated: count('Updated'),
    Unchanged: count('Unchanged'),
    GuessedCharset: reading.guessed,
    IgnoredColumns: Layout.Columns.filter(({ Role }) => Role === 'Ignore').map(
      ({ Heading, Letter }) => Heading || `Column ${indexOfLetter(Letter) + 1}`,
    ),
    Rows: tx ? await save(tx, steps, progress) : steps.map((step) => toImported(step)),
    Layout,
    SkippedRows: reading.skipped,
  };
}

/** The layout is wanted most for a file that is refused, since it shows what to change. */
export async function inspectMenu(
  store: Store,
  request: RequestOf<typeof InspectMenuFile>,
  call: Call,
): Promise<FileLayout> {
  const layout: FileLayout = { Columns: [], Questions: [] };
  try {
    await readMenu(fileOf(call), request, await menuIn(store), layout);
  } catch (error) {
    if (!(error instanceof HttpError) || layout.Columns.length + layout.Questions.length === 0) throw error;
  }
  return layout;
}
