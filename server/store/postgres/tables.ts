import { fold } from '../../restaurant/queries.ts';
import type {
  DeviceRecord,
  ItemRecord,
  LineRecord,
  OrderRecord,
  PreferencesRecord,
  ProductRecord,
  ReceiptRecord,
  TicketRecord,
} from '../../restaurant/records.ts';
import type { Entry } from '../store.ts';

export type TableName = Entry['table'];
export type RecordOf<Name extends TableName> = Extract<Entry, { table: Name }>['record'];

/** The column of each field. A field that is added to a record does not compile until it has one. */
type Columns<T> = Record<keyof T, string>;

/** A list within a record, kept as rows of another table. */
export interface Parts {
  readonly field: string;
  readonly table: string;
  readonly ownerColumn: string;
  readonly columns: Readonly<Record<string, string>>;
  /** Fields that are stored a second time, as `folded_<field>`, since SQL cannot `fold` as JavaScript does. */
  readonly folded: readonly string[];
}

export interface Table {
  readonly columns: Readonly<Record<string, string>>;
  readonly parts?: Parts;
}

export const tables: Record<TableName, Table> = {
  products: {
    columns: {
      id: 'id',
      version: 'version',
      name: 'name',
      active: 'active',
      category: 'category',
      station: 'station',
      deleted: 'deleted',
    } satisfies Columns<ProductRecord>,
  },
  orders: {
    columns: {
      id: 'id',
      version: 'version',
      day: 'day',
      number: 'number',
      active: 'active',
      takeaway: 'takeaway',
      tableNumber: 'table_number',
      serverId: 'server_id',
      createdAt: 'created_at',
    } satisfies Columns<Omit<OrderRecord, 'items'>>,
    parts: {
      field: 'items',
      table: 'order_items',
      ownerColumn: 'order_id',
      columns: {
        id: 'id',
        productId: 'product_id',
        quantity: 'quantity',
        notes: 'notes',
      } satisfies Columns<ItemRecord>,
      folded: ['notes'],
    },
  },
  tickets: {
    columns: {
      id: 'id',
      version: 'version',
      day: 'day',
      number: 'number',
      state: 'state',
      ticketId: 'callers_id',
      tableNumber: 'table_number',
      serverId: 'server_id',
      takeaway: 'takeaway',
      orderId: 'order_id',
      addition: 'addition',
      bare: 'bare',
      readyStations: 'ready_stations',
      timestamp: 'callers_time',
      receivedAt: 'received_at',
      changedAt: 'changed_at',
      rushedAt: 'rushed_at',
      startedAt: 'started_at',
      readyAt: 'ready_at',
      closedAt: 'closed_at',
    } satisfies Columns<Omit<TicketRecord, 'lines'>>,
    parts: {
      field: 'lines',
      table: 'ticket_lines',
      ownerColumn: 'ticket_id',
      columns: {
        id: 'id',
        name: 'name',
        quantity: 'quantity',
        notes: 'notes',
        productId: 'product_id',
        station: 'station',
        done: 'done',
        removed: 'removed',
        acknowledged: 'acknowledged',
      } satisfies Columns<LineRecord>,
      folded: ['name', 'notes', 'station'],
    },
  },
  devices: {
    columns: {
      id: 'id',
      name: 'name',
      role: 'role',
      kind: 'kind',
      credential: 'credential',
      createdAt: 'created_at',
      lastSeenAt: 'last_seen_at',
      expiresAt: 'expires_at',
    } satisfies Columns<DeviceRecord>,
  },
  receipts: {
    columns: {
      id: 'id',
      fingerprint: 'fingerprint',
      answer: 'answer',
      expiresAt: 'expires_at',
    } satisfies Columns<ReceiptRecord>,
  },
  preferences: {
    columns: {
      dayStartsAt: 'day_starts_at',
      timeZone: 'time_zone',
      amberMinutes: 'amber_minutes',
      redMinutes: 'red_minutes',
    } satisfies Columns<PreferencesRecord>,
  },
  counters: { columns: { id: 'id', value: 'value' } },
};

export const tableNames = Object.keys(tables) as TableName[];

type Fields = Readonly<Record<string, unknown>>;

export const toRow = ({ columns }: Table | Parts, record: object): Fields =>
  Object.fromEntries(Object.entries(columns).map(([field, column]) => [column, (record as Fields)[field]]));

export function toPartRows(parts: Parts, owner: object): Fields[] {
  const { id, [parts.field]: list } = owner as Fields;
  return (list as Fields[]).map((part, position) => {
    const row: Record<string, unknown> = { [parts.ownerColumn]: id, position, ...toRow(parts, part) };
    for (const field of parts.folded) {
      const text = part[field];
      if (typeof text === 'string') row[`folded_${field}`] = fold(text);
    }
    return row;
  });
}
