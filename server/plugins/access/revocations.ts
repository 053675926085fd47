import { dto, text } from '../../schema/field.ts';
import { collection } from '../../store/collection.ts';
import type { Entries, Entry } from '../../store/driver.ts';
import type { Transaction } from '../../store/store.ts';
import { type DeviceRecord, devices } from './records.ts';

/** One for each device that was ever revoked, so that no backup can bring it back. */
export const revocations = collection('revocations', dto('Revocation', { Id: text() }), { silent: true });

/** An id alone would also match a device in the backup of another store. */
const revocationOf = ({ Id, CreatedAt }: DeviceRecord): string => `${Id} ${CreatedAt.getTime()}`;

export async function revoke(tx: Transaction, device: DeviceRecord): Promise<void> {
  await tx.of(devices).delete(device.Id);
  await tx.of(revocations).put({ Id: revocationOf(device) });
}

const withoutSessions = (entry: Entry): Entry => ({
  ...entry,
  record: devices.encode({ ...devices.decode(entry.record), Sessions: undefined }),
});

/** Keeps revocations in force while a store is replaced. */
export class RevocationFilter {
  /** The devices that have access afterwards. It is complete once all entries have passed. */
  readonly admitted: DeviceRecord[] = [];
  private readonly revoked = new Set<string>();

  add(ids: readonly string[]): void {
    for (const id of ids) this.revoked.add(id);
  }

  /** Takes note of the revocations among `slice`. */
  note(slice: readonly Entry[]): void {
    this.add(slice.flatMap(({ table, record }) => (table === revocations.name ? String(record.id) : [])));
  }

  /** Gives `entries` without revoked devices, and with every revocation that is known by their end. */
  async *apply(entries: Entries): Entries {
    const held = new Map<unknown, Entry>();
    for await (const slice of entries) {
      this.note(slice);
      for (const entry of slice) if (entry.table === devices.name) held.set(entry.record.id, entry);
      yield slice.filter(({ table }) => table !== devices.name && table !== revocations.name);
    }
    const kept = [...held.values()].filter(
      ({ record }) => !this.revoked.has(revocationOf(devices.decode(record))),
    );
    this.admitted.push(
      ...kept.map(({ record }) => devices.decode(record)).filter(({ Kind }) => Kind !== 'pairing'),
    );
    yield [
      // A session may have ended since the backup, so its program has to sign in again.
      ...kept.map(withoutSessions),
      ...[...this.revoked].map((Id) => ({ table: revocations.name, record: revocations.encode({ Id }) })),
    ];
  }
}
