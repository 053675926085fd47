import type { DeviceRecord } from '../../restaurant/records.ts';
import type { Change, Store } from '../../store/store.ts';

type Kind = DeviceRecord['kind'];

const keyOf = (kind: Kind, credential: string): string => `${kind} ${credential}`;

/** The store's devices, in memory so that a request is judged without waiting. */
export class Roster {
  private readonly byId = new Map<number, DeviceRecord>();
  private readonly byCredential = new Map<string, DeviceRecord>();
  /** Counts news, to tell whether some came while the devices were being read. */
  private version = 0;
  private isStale = true;
  private loading?: Promise<void>;

  constructor(
    private readonly store: Store,
    private readonly changed: () => void,
  ) {
    store.subscribe((changes) => this.hear(changes));
  }

  find(kind: Kind, credential: string): DeviceRecord | undefined {
    return this.byCredential.get(keyOf(kind, credential));
  }

  /** Something to wait for, unless what it holds is known to be current. Without a store it keeps what it had. */
  refresh(): Promise<void> | undefined {
    if (!this.store.catchUp) return this.isStale ? this.load().catch(() => undefined) : undefined;
    return this.store
      .catchUp()
      .then(() => (this.isStale ? this.load() : undefined))
      .catch(() => undefined);
  }

  load(): Promise<void> {
    this.loading ??= this.read().finally(() => {
      this.loading = undefined;
    });
    return this.loading;
  }

  private async read(): Promise<void> {
    const { version } = this;
    const devices = await this.store.devices.all();
    if (version !== this.version) return this.read();
    this.byId.clear();
    this.byCredential.clear();
    for (const device of devices) this.set(device.id, device);
    this.isStale = false;
    this.changed();
  }

  private hear(changes: readonly Change[]): void {
    const { version } = this;
    for (const change of changes) {
      if (change.table === 'devices') this.set(change.id, change.record);
      else if (change.table === 'all') this.isStale = true;
      else continue;
      this.version++;
    }
    if (this.isStale) this.load().catch(() => undefined);
    if (version !== this.version) this.changed();
  }

  private set(id: number, device: DeviceRecord | undefined): void {
    const old = this.byId.get(id);
    if (old) this.byCredential.delete(keyOf(old.kind, old.credential));
    if (!device) return void this.byId.delete(id);
    this.byId.set(id, device);
    this.byCredential.set(keyOf(device.kind, device.credential), device);
  }
}
