import { availability, type CellReader, yesOrNo } from './availability.ts';
import { isNumber, keyOf, readAllergens, readList, readOptionGroups } from './cells.ts';
import type { Column, Columns } from './columns.ts';
import type { Role } from './contracts.ts';
import { type Fault, quote } from './faults.ts';
import { letterOf, type Row } from './files/table.ts';
import { allergenIn } from './guess-roles.ts';
import { headingOf, ranks } from './header.ts';
import type { MenuRow } from './plan.ts';
import { sizeIn } from './size-columns.ts';
import { keyword } from './words/keyword.ts';
import { modifiers, uncategorised } from './words/values.ts';
import type { Vendor } from './words/vendors.ts';

/** A size or another option that a row stands for. The group's name is empty where the file gives none. */
export interface Choice {
  readonly group: string;
  readonly name: string;
}

/** What one row says. It may be a product, or one variation of a product. */
export interface Entry extends MenuRow {
  readonly choices: readonly Choice[];
  readonly handle?: string;
  readonly parent?: string;
  readonly ids: readonly string[];
  readonly isModifier: boolean;
}

/** "Food > Soups (K7Q…), Specials" is in Soups and in Specials. */
function tillCategories(cell: string, { heading }: Column, vendor: Vendor): string[] {
  const isList = vendor.listsCategories ?? /s$|ien$/i.test(heading);
  const paths = isList ? readList(cell, ',') : [cell];
  const parents = new Set(paths.map((path) => path.slice(0, Math.max(path.lastIndexOf('>'), 0)).trim()));
  return paths
    .filter((path) => !parents.has(path))
    .map(
      (path) =>
        path
          .replace(/\s?\([A-Z\d]{12,}\)/g, '')
          .split('>')
          .at(-1)
          ?.trim() ?? '',
    )
    .filter((name) => name && !uncategorised.has(keyword(name)));
}

/** Gives a function that reads a row by the roles of its columns. What it cannot read goes to `faults`. */
export function entryReader(columns: Columns, faults: Fault[]): (row: Row) => Entry {
  const { vendor } = columns;
  const readers = new Map<Column, CellReader>();
  for (const column of columns.all) {
    const { role, values, heading } = column;
    const mayCount = role !== 'SoldOut' && (vendor !== undefined || headingOf(heading)?.rank !== ranks.exact);
    if (role === 'Status' || role === 'SoldOut' || role === 'AvailableAt')
      readers.set(column, availability(values, { isInverted: role === 'SoldOut', mayCount }));
    if (role === 'Kind' || role === 'Allergen' || role === 'SizePrice') readers.set(column, yesOrNo(values));
  }
  const sizeNames = new Map(
    columns
      .of('SizePrice')
      .map((column) => [column, sizeIn(column.heading) || column.heading || letterOf(column.index)]),
  );

  return ({ row, cells, merged }) => {
    const cellOf = (column: Column | undefined): string =>
      (column && (cells[column.index] || merged?.get(column.index))) || '';
    const cellsOf = (role: Role): string[] => columns.of(role).map(cellOf);

    /** An empty cell clears. In a till's export it says nothing, since the owner may have filled it in here. */
    function textOf(role: Role): string | undefined {
      const found = cellsOf(role).find(Boolean);
      return found ?? (vendor || columns.of(role).length === 0 ? undefined : '');
    }

    function states(role: Role): boolean[] {
      return columns.of(role).flatMap((column) => {
        const cell = cellOf(column);
        const state = cell || !vendor ? readers.get(column)?.(cell) : undefined;
        const cause = `The ${column.heading || 'Status'} ${quote(cell)} says neither available nor sold out. Correct it, or leave the column out with Columns=${letterOf(column.index)}:Ignore.`;
        if (cell && state === undefined) faults.push({ row, code: 'UnknownStatus', column: 'Status', cause });
        return state ?? [];
      });
    }

    function isActive(): boolean | undefined {
      const sites = states('AvailableAt');
      const all = [
        ...states('Status'),
        ...states('SoldOut'),
        ...(sites.length > 0 ? [sites.includes(true)] : []),
      ];
      return all.length > 0 ? !all.includes(false) : undefined;
    }

    function category(): string | undefined {
      if (!vendor) return textOf('Category');
      const [first = [], second = []] = columns
        .of('Category')
        .map((column) => tillCategories(cellOf(column), column, vendor))
        .filter((names) => names.length > 0);
      // Of several, a till reports under one. That one may have a comma in its name.
      return second.find((name) => first.length > 1 && first.join(', ').includes(name)) ?? first[0];
    }

    function allergens(): string[] | undefined {
      const [listed, chart] = [textOf('Allergens'), columns.of('Allergen')];
      if (listed === undefined && chart.length === 0) return undefined;
      const ticked = chart.flatMap((column) => {
        const [cell, name] = [cellOf(column), allergenIn(column.heading)];
        const answer = /^[-–—]?$/.test(cell) ? false : readers.get(column)?.(cell);
        return answer === false ? [] : answer ? name : `${name} (${cell})`;
      });
      return [...readAllergens(listed ?? ''), ...ticked];
    }

    function optionGroups(): MenuRow['OptionGroups'] {
      const cell = textOf('OptionGroups');
      const groups = cell === undefined ? undefined : readOptionGroups(cell);
      const cause = `The OptionGroups ${quote(cell ?? '')} are not written like 'Size (1-1): Small, Large | Extras (0-): Egg'.`;
      if (cell && !groups) faults.push({ row, code: 'InvalidOptionGroups', column: 'OptionGroups', cause });
      return groups;
    }

    function choices(): Choice[] {
      const groups = cellsOf('OptionName');
      let options = cellsOf('OptionValue').map((name, index) => ({ group: groups[index] ?? '', name }));
      if (vendor?.listsOptions && !textOf('Parent')) {
        const lists = cellsOf('Kind').some((kind) => keyOf(kind) === vendor.listsOptions);
        options = lists
          ? options.flatMap(({ group, name }) => readList(name, ',|').map((name) => ({ group, name })))
          : [];
      }
      // A till that names its options also joins them into the variation's name.
      if (options.some(({ name }) => name)) return options;
      const isOffered = (column: Column): boolean =>
        isNumber(cellOf(column))
          ? /[1-9]/.test(cellOf(column))
          : (readers.get(column)?.(cellOf(column)) ?? /\d/.test(cellOf(column)));
      const sizes = [
        ...cellsOf('Size'),
        ...columns
          .of('SizePrice')
          .filter(isOffered)
          .map((column) => sizeNames.get(column) ?? ''),
      ];
      return sizes.filter(Boolean).map((name) => ({ group: '', name }));
    }

    const [station, aliases] = [textOf('Station'), textOf('Aliases')];
    return {
      row,
      Name: textOf('Name') ?? '',
      Category: category(),
      Station: vendor && station ? readList(station)[0] : station,
      IsActive: isActive(),
      Allergens: allergens(),
      KitchenName: textOf('KitchenName'),
      Aliases: aliases === undefined ? undefined : readList(aliases),
      OptionGroups: optionGroups(),
      choices: choices(),
      handle: textOf('Handle'),
      parent: textOf('Parent'),
      ids: columns
        .of('Id')
        .flatMap(
          (column) =>
            (cellOf(column) &&
              (column.index === 0 || keyOf(column.heading) === 'id' ? 'id:' : '') + cellOf(column)) ||
            [],
        ),
      isModifier: columns
        .of('Kind')
        .some((column) => modifiers.has(keyword(cellOf(column))) || readers.get(column)?.(cellOf(column))),
    };
  };
}
