import { queueOrder } from '../../restaurant/queries.ts';
import type { TicketRecord } from '../../restaurant/records.ts';
import type { Archive } from './archive.ts';
import type { Commits } from './commits.ts';
import { type Data, type HistoryName, type Id, type Records, SHELVES, type TableName } from './data.ts';
import { Layer } from './layer.ts';
import { blockOf, byId, describeShelf, mayHold, mayHoldOrder } from './segment.ts';

/** What a transaction sees: its own writes, over what is staged, over what is durable, over the archive. */
export class View {
  readonly own = new Layer();
  readonly #data: Data;
  readonly #commits: Commits;
  readonly #archive: Archive;

  constructor(data: Data, commits: Commits, archive: Archive) {
    this.#data = data;
    this.#commits = commits;
    this.#archive = archive;
  }

  /** From the working set only. */
  get<Name extends TableName>(table: Name, id: Id): Records[Name] | undefined {
    const written = this.#written(table, id);
    return written === undefined ? this.#data.tables[table].get(id) : (written ?? undefined);
  }

  all<Name extends 'products' | 'devices'>(table: Name): readonly Records[Name][] {
    const durable = this.#data.tables[table].all();
    const isWritten = this.own.of(table) ?? this.#commits.staged.some((layer) => layer.of(table));
    return isWritten ? this.#overlay(table, durable, () => true).sort(byId) : durable;
  }

  async find<Name extends HistoryName>(table: Name, id: number): Promise<Records[Name] | undefined> {
    return (
      this.get(table, id) ?? this.#archive.find<Records[Name]>(this.get(SHELVES[table], blockOf(id)), id)
    );
  }

  /** A record that is changed or deleted must first leave its shelf. Gives nothing to wait for when it is on none. */
  unshelve(table: HistoryName, id: number): Promise<void> | undefined {
    const shelf = this.get(SHELVES[table], blockOf(id));
    if (!mayHold(shelf, id) || this.get(table, id)) return undefined;
    return this.#archive.read(shelf).then((records) => {
      // Another write of this transaction may have changed the shelf while its file was read.
      if (this.get(SHELVES[table], shelf.id) !== shelf) return this.unshelve(table, id);
      const rest = records.filter((record) => record.id !== id);
      const place = { id: shelf.id, file: shelf.file, taken: [...shelf.taken, id] };
      if (rest.length === records.length) return undefined;
      return this.own.set(SHELVES[table], shelf.id, rest.length > 0 ? describeShelf(place, rest) : null);
    });
  }

  async ticketsOf(orderId: number): Promise<TicketRecord[]> {
    const isOfOrder = (ticket: TicketRecord): boolean => ticket.orderId === orderId;
    const { tickets } = this.#data;
    const found = this.#overlay('tickets', tickets.ofOrder(orderId), isOfOrder);
    const durable = tickets.shelves.all().filter((shelf) => mayHoldOrder(shelf, orderId));
    for (const shelf of this.#overlay('ticketShelves', durable, (shelf) => mayHoldOrder(shelf, orderId))) {
      found.push(...(await this.#archive.read<TicketRecord>(shelf)).filter(isOfOrder));
    }
    return found.sort(byId);
  }

  firstQueued(): TicketRecord | undefined {
    const durable = this.#data.tickets.queued.first(({ id }) => this.#written('tickets', id) === undefined);
    return this.#overlay('tickets', durable ? [durable] : [], ({ state }) => state === 'Queued').sort(
      queueOrder,
    )[0];
  }

  #written<Name extends TableName>(table: Name, id: Id): Records[Name] | null | undefined {
    let written = this.own.of(table)?.get(id);
    for (const layer of this.#commits.staged) if (written === undefined) written = layer.of(table)?.get(id);
    return written;
  }

  /** The `durable` records that were not written since, and the written ones that `belong` with them. */
  #overlay<Name extends Exclude<TableName, 'preferences'>>(
    table: Name,
    durable: readonly Records[Name][],
    belongs: (record: Records[Name]) => boolean,
  ): Records[Name][] {
    const records = durable.filter(({ id }) => this.#written(table, id) === undefined);
    const seen = new Set<Id>();
    for (const layer of [this.own, ...this.#commits.staged]) {
      for (const [id, record] of layer.of(table) ?? []) {
        if (!record || !belongs(record) || this.#written(table, id) !== record || seen.has(id)) continue;
        seen.add(id);
        records.push(record);
      }
    }
    return records;
  }
}
