// Format 1 gave each kind of record a PostgreSQL table with a column for each field. Its records were the same JSON
// as in the data folder, which this rebuilds. Never change it: it describes databases that exist.

const snakeCase = (field: string): string => field.replace(/[A-Z]/g, '_$&').toLowerCase();

/** `fields` are in columns of their own name; `others` maps further fields to expressions. */
function json(row: string, fields: string, others: Record<string, string> = {}): string {
  const columns = fields.split(' ').map((field) => [field, `${row}.${snakeCase(field)}`]);
  return `jsonb_build_object(${[...columns, ...Object.entries(others)].map(([key, value]) => `'${key}', ${value}`).join()})`;
}

const parts = (table: string, owner: string, fields: string): string =>
  `array(select ${json('p', fields)} from ${table} p where p.${owner} = t.id order by p.position)`;

const recordsByTable = {
  products: json('t', 'id version name active category station deleted'),
  orders: json('t', 'id version day number active takeaway tableNumber serverId createdAt', {
    items: parts('order_items', 'order_id', 'id productId quantity notes'),
  }),
  tickets: json(
    't',
    'id version day number state tableNumber serverId takeaway orderId addition bare readyStations ' +
      'receivedAt changedAt rushedAt startedAt readyAt closedAt',
    {
      ticketId: 't.callers_id',
      timestamp: 't.callers_time',
      lines: parts(
        'ticket_lines',
        'ticket_id',
        'id name quantity notes productId station done removed acknowledged',
      ),
    },
  ),
  devices: json('t', 'id name role kind credential createdAt lastSeenAt expiresAt'),
  receipts: json('t', 'id fingerprint answer expiresAt'),
  preferences: json('t', 'dayStartsAt timeZone amberMinutes redMinutes'),
  counters: json('t', 'id value'),
};

const copies = Object.entries(recordsByTable).map(
  ([table, record]) => `insert into records (collection, id, data)
    select '${table}', to_jsonb(${table === 'preferences' ? '0' : 't.id'}), jsonb_strip_nulls(${record}) from ${table} t`,
);

export const postgresUpgrade = `${copies.join(';')};
  drop table order_items, ticket_lines, ${Object.keys(recordsByTable).join()}`;
