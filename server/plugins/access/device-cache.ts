import type { Store } from '../../store/store.ts';
import { type DeviceRecord, devices } from './records.ts';

type Kind = DeviceRecord['Kind'];

const keyOf = (kind: Kind, credential: string): string => `${kind} ${credential}`;

/** The store's devices, in memory so that a request is authorized without waiting. */
export class DeviceCache {
  private readonly byId = new Map<number, DeviceRecord>();
  private readonly byCredential = new Map<string, DeviceRecord>();
  /** Counts changes, to tell whether one came while the devices were being read. */
  private version = 0;
  private isStale = true;
  private loading?: Promise<void>;

  constructor(
    private readonly store: Store,
    private readonly changed: () => void,
  ) {
    store.of(devices).subscribe((id, device) => this.hear(() => this.set(id, device)));
    store.onReset(() => this.hear(() => (this.isStale = true)));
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
    const all = await this.store.of(devices).all();
    if (version !== this.version) return this.read();
    this.byId.clear();
    this.byCredential.clear();
    for (const device of all) this.set(device.Id, device);
    this.isStale = false;
    this.changed();
  }

  private hear(apply: () => void): void {
    apply();
    this.version++;
    if (this.isStale) this.load().catch(() => undefined);
    this.changed();
  }

  private set(id: number, device: DeviceRecord | undefined): void {
    const old = this.byId.get(id);
    if (old) this.byCredential.delete(keyOf(old.Kind, old.Credential));
    if (!device) return void this.byId.delete(id);
    this.byId.set(id, device);
    this.byCredential.set(keyOf(device.Kind, device.Credential), device);
  }
}
