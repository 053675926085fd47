import { availability } from './availability.ts';
import { keyOf } from './cells.ts';
import { type FileLayout, type Role, roles } from './contracts.ts';
import { badParameter, badRows, quote } from './faults.ts';
import { indexOfLetter, letterOf, type Row } from './files/table.ts';
import { guessRoles } from './guess-roles.ts';
import { headingOf, ranks } from './header.ts';
import { columnsListed, rolesByCells, vendorOf, vendorRoles } from './vendor.ts';
import { type Vendor, vendors } from './words/vendors.ts';

export interface Column {
  readonly index: number;
  readonly heading: string;
  /** Its different cells, without the empty one. */
  readonly values: Set<string>;
  /** How many of its cells are filled. */
  count: number;
  role?: Role;
}

export interface Columns {
  readonly all: readonly Column[];
  readonly vendor?: Vendor;
  /** The best first. */
  of(role: Role): readonly Column[];
}

const roleNames = new Map(Object.keys(roles).map((role) => [role.toLowerCase(), role as Role]));

function survey(header: Row | undefined, rows: readonly Row[]): Column[] {
  const widest = rows.reduce((most, { cells }) => Math.max(most, cells.length), header?.cells.length ?? 0);
  // In a CSV file, cells beyond the header have slipped there, and are no column.
  const width = Math.min(widest, header?.width ?? widest);
  const columns = Array.from({ length: width }, (_, index) => ({
    index,
    heading: header?.cells[index] ?? '',
    values: new Set<string>(),
    count: 0,
  }));
  for (const { cells } of rows) {
    for (const [index, cell] of cells.entries()) {
      const column = cell ? columns[index] : undefined;
      if (!column) continue;
      column.values.add(cell);
      column.count++;
    }
  }
  return columns;
}

/** Reads the caller's `A:Name,Group:Category`. */
function chosenRoles(chosen: string, columns: readonly Column[]): [number, Role][] {
  return chosen
    .split(',')
    .filter((pair) => pair.trim())
    .map((pair) => {
      const colon = pair.lastIndexOf(':');
      const [key, role] = [keyOf(pair.slice(0, colon)), roleNames.get(keyOf(pair.slice(colon + 1)))];
      const lettered = /^[a-z]{1,2}$/.test(key) ? columns[indexOfLetter(key)] : undefined;
      const column = lettered ?? columns.find(({ heading }) => keyOf(heading) === key);
      if (column && role && colon > 0) return [column.index, role];
      const cause = role
        ? 'names no column of the file'
        : `has no role. The roles are ${[...roleNames.values()].join(', ')}`;
      throw badParameter(
        'Columns',
        `In Columns, ${quote(pair)} ${cause}. Write them like A:Name,B:Category.`,
      );
    });
}

function onlineRoles({ online }: Vendor, columns: readonly Column[]): [number, Role][] {
  const showsSomething = ({ values }: Column): boolean =>
    [...values].some(availability(values, { isInverted: false, mayCount: false }));
  const listed = online
    ? columnsListed(
        online,
        columns.map(({ heading }) => heading),
      )
    : [];
  return columns
    .filter((column) => listed.includes(column.index) && showsSomething(column))
    .map(({ index }) => [index, 'Status']);
}

function refuseUnclear(
  columns: readonly Column[],
  chosen: ReadonlySet<number>,
  header: Row | undefined,
  first: Row,
): void {
  const row = (header ?? first).row;
  const seen = new Set<string>();
  for (const { heading, index } of columns) {
    const { meaning, rank } = headingOf(heading) ?? {};
    if (!meaning || rank !== ranks.exact || chosen.has(index)) continue;
    const isSettled = columns.some((column) => chosen.has(column.index) && column.role === meaning);
    const cause = `There are two columns called ${meaning}. Leave one out with Columns=${letterOf(index)}:Ignore.`;
    if (seen.has(meaning) && !isSettled)
      throw badRows({ row, code: 'RepeatedColumn', column: meaning, cause });
    seen.add(meaning);
  }
  const names = columns.filter(({ role }) => role === 'Name');
  if (names.length > 1) throw badParameter('Columns', 'Only one of the Columns can be the Name.');
  if (names.length > 0) return;
  const cause = `There is no column called Name in ${quote((header ?? first).cells.join(','))} or below. Say which holds the names with Columns=A:Name, and where the header is with HeaderRow.`;
  throw badRows({ row, code: 'MissingColumn', column: 'Name', cause });
}

/** What the caller chose comes first, then what the file's vendor is known to write, then what the headings suggest. */
export function findColumns(
  header: Row | undefined,
  rows: readonly Row[],
  layout: FileLayout,
  choice = '',
): Columns {
  const all = survey(header, rows);
  const titles = all.map(({ heading }) => heading);
  const named = vendorOf(titles);
  const vendor = named ?? vendors.find((each) => rolesByCells(each, all).length > 0);
  const ordered = new Set<Column>();
  const chosen = chosenRoles(choice, all);
  const known = vendor
    ? [...vendorRoles(vendor, titles), ...rolesByCells(vendor, all), ...onlineRoles(vendor, all)]
    : [];
  const isOverruled = (role: Role): boolean =>
    ['Name', 'Category', 'Station'].includes(role) && chosen.some((pair) => pair[1] === role);
  for (const [index, role] of [...chosen, ...known.filter(([, role]) => !isOverruled(role))]) {
    const column = all[index];
    if (column) ordered.add(column);
    if (column) column.role ??= role;
  }
  guessRoles(all, rows, named !== undefined);

  layout.Vendor = vendor?.name;
  layout.Columns = all
    .filter(({ heading, count }) => heading || count > 0)
    .map(({ index, heading, values: [example = ''], role = 'Ignore' }) => ({
      Letter: letterOf(index),
      Heading: heading.slice(0, 200),
      Example: example.slice(0, 80),
      Role: role,
    }));
  refuseUnclear(all, new Set(chosen.map(([index]) => index)), header, rows[0] ?? { row: 1, cells: [] });

  const byRole = new Map<Role | undefined, Column[]>();
  for (const column of new Set([...ordered, ...all]))
    byRole.set(column.role, [...(byRole.get(column.role) ?? []), column]);
  return { all, vendor, of: (role) => byRole.get(role) ?? [] };
}
