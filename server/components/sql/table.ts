import { found, HttpError } from '../../host/errors.ts';
import { conform } from '../../schema/conform.ts';
import type { AnyField, InputOf, ValueOf } from '../../schema/field.ts';
import type { Dto, DtoType } from '../../schema/type.ts';
import { checked, checkedWithoutId, hasWholeId, type IdOf, type Lacking, recordType } from '../declared.ts';
import {
  columnType,
  conditionOf,
  fromRow,
  type ScalarName,
  type Session,
  scalarMember,
  toRow,
  type Where,
} from './columns.ts';

type Ordering<T> = ScalarName<T> | `-${ScalarName<T>}`;

export interface Query<T> {
  readonly where?: Where<T>;
  /** A minus sorts from the highest down. The Id breaks ties. */
  readonly orderBy?: Ordering<T> | readonly Ordering<T>[];
  readonly skip?: number | undefined;
  readonly take?: number | undefined;
}

/** MariaDB and SQLite take no offset without a limit. */
const everything = 2 ** 31 - 1;

/** The records of one `dto`, in the table of its name. */
export class Table<F extends AnyField> {
  readonly #session: Session;
  readonly #type: DtoType;
  readonly #isVersioned: boolean;

  constructor(session: Session, record: F) {
    this.#session = session;
    this.#type = recordType(record);
    this.#isVersioned = this.#type.members.some(
      ({ name, type }) => name === 'Version' && type.kind === 'int',
    );
  }

  /** Leaves a table that exists as it is. */
  async create(): Promise<void> {
    const { kysely, flavour, library } = this.#session;
    const { name, members } = this.#type;
    let table = kysely.schema.createTable(name);
    for (const member of members)
      table = table.addColumn(member.name, library.sql.raw(columnType(flavour, member)));
    if (kysely.getExecutor().adapter.supportsCreateIfNotExists) await table.ifNotExists().execute();
    else if (!(await kysely.introspection.getTables()).some((known) => known.name === name))
      await table.execute();
  }

  /** Gives the record as stored: at Version 1, and with the next Id if it lacked a whole-number one. */
  async insert(given: Lacking<InputOf<F>, 'Id' | 'Version'>): Promise<ValueOf<F>> {
    const { kysely, flavour } = this.#session;
    const type = this.#type;
    const draft: Dto = this.#isVersioned ? { ...given, Version: 1 } : given;
    const needsId = hasWholeId(type) && !draft.Id;
    const record = needsId ? checkedWithoutId(type, draft) : (checked(type, draft) as Dto);
    const members = type.members.filter(({ name }) => name !== 'Id' || !needsId);
    const insert = kysely.insertInto(type.name).values(toRow(flavour, members, record));
    if (!needsId) {
      await insert.execute();
      if (hasWholeId(type)) await flavour.countPast?.(type.name, record.Id as number).execute(kysely);
      return record;
    }

    const { supportsReturning, supportsOutput } = kysely.getExecutor().adapter;
    const asking = supportsReturning
      ? insert.returning('Id')
      : supportsOutput
        ? insert.output('inserted.Id')
        : insert;
    const { Id, insertId } = (await asking.executeTakeFirstOrThrow()) as Dto;
    return { Id: Number(Id ?? insertId), ...record };
  }

  async get(id: IdOf<ValueOf<F>>): Promise<ValueOf<F> | undefined> {
    return (await this.query({ where: { Id: this.#id(id) } as Where<ValueOf<F>> }))[0];
  }

  async query({ where = {}, orderBy = [], skip, take }: Query<ValueOf<F>> = {}): Promise<ValueOf<F>[]> {
    const { flavour } = this.#session;
    let select = this.#matching(where).select((eb) =>
      this.#type.members.map(({ name, type }) =>
        type.kind === 'date' && flavour.readsDatesAsText
          ? eb.cast(name, 'char(30)' as 'char').as(name)
          : name,
      ),
    );
    const orderings = [orderBy].flat() as string[];
    for (const ordering of orderings.some((name) => /^-?Id$/.test(name)) ? orderings : [...orderings, 'Id']) {
      const { name } = scalarMember(this.#type, ordering.replace(/^-/, ''));
      select = select.orderBy(name, ordering === name ? 'asc' : 'desc');
    }
    if (skip !== undefined || take !== undefined) {
      const [offset, limit] = [wholeNumber('skip', skip ?? 0), wholeNumber('take', take ?? everything)];
      select = flavour.fetches ? select.offset(offset).fetch(limit) : select.limit(limit).offset(offset);
    }
    return (await select.execute()).map((row) => fromRow(this.#type, row));
  }

  async count(where: Where<ValueOf<F>> = {}): Promise<number> {
    const select = this.#matching(where).select((eb) => eb.fn.countAll().as('count'));
    return Number((await select.executeTakeFirstOrThrow()).count);
  }

  /** Replaces the record. Throws a 404 if it is gone, and a 409 if its Version is no longer the stored one. */
  async update(given: InputOf<F>): Promise<ValueOf<F>> {
    const { kysely, flavour } = this.#session;
    const { name, members } = this.#type;
    const record = checked(this.#type, given) as Dto;
    const expected = Number(record.Version ?? 0);
    let update = kysely.updateTable(name).where('Id', '=', this.#id(record.Id));
    if (this.#isVersioned) {
      update = update.where('Version', '=', expected);
      record.Version = expected + 1;
    }
    const row = toRow(
      flavour,
      members.filter((member) => member.name !== 'Id'),
      record,
    );
    if ((await update.set(row).executeTakeFirstOrThrow()).numUpdatedRows > 0) return record;

    const current = found(await this.get(record.Id as IdOf<ValueOf<F>>));
    // MariaDB can be set to count only the rows that differ.
    if (!this.#isVersioned) return current;
    const problem = `Someone else changed it first: it is no longer at version ${expected}. Read it again.`;
    throw new HttpError(409, 'OptimisticConcurrencyException', problem);
  }

  /** Gives whether it was there. */
  async delete(id: IdOf<ValueOf<F>>): Promise<boolean> {
    const remove = this.#session.kysely.deleteFrom(this.#type.name).where('Id', '=', this.#id(id));
    return (await remove.executeTakeFirstOrThrow()).numDeletedRows > 0;
  }

  #matching(where: object) {
    const { kysely, flavour } = this.#session;
    return kysely.selectFrom(this.#type.name).where((eb) => conditionOf(flavour, this.#type, where, eb));
  }

  /** As a condition, a missing id would match every row. */
  #id(id: unknown): unknown {
    const subject = `The Id of a ${this.#type.name}`;
    if (id == null) throw new TypeError(`${subject} is missing.`);
    return conform(scalarMember(this.#type, 'Id').type, id, subject);
  }
}

function wholeNumber(name: string, value: number): number {
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new RangeError(`${name} must be a whole number from 0, not ${value}.`);
}
