import type { Id, Records, TableName, Write } from './data.ts';

type Written<Name extends TableName> = Map<Id, Records[Name] | null>;

/** Writes that are not in the data yet. Null stands for a record that was taken out. */
export class Layer {
  readonly #tables = new Map<TableName, Written<TableName>>();

  of<Name extends TableName>(table: Name): ReadonlyMap<Id, Records[Name] | null> | undefined {
    return this.#tables.get(table) as Written<Name> | undefined;
  }

  set<Name extends TableName>(table: Name, id: Id, record: Records[Name] | null): void {
    const written = this.#tables.get(table);
    if (written) written.set(id, record);
    else this.#tables.set(table, new Map<Id, Records[TableName] | null>().set(id, record));
  }

  writes(): Write[] {
    const writes: Write[] = [];
    for (const [table, written] of this.#tables)
      for (const [id, record] of written) writes.push([table, id, record]);
    return writes;
  }
}
