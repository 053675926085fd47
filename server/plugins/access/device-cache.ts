import { Mirror } from '../../store/mirror.ts';
import type { Store } from '../../store/store.ts';
import { type DeviceRecord, devices } from './records.ts';

type Kind = DeviceRecord['Kind'] | 'session';

const keyOf = (kind: Kind, credential: string): string => `${kind} ${credential}`;

const credentialsOf = ({ Kind, Credential, Sessions = [] }: DeviceRecord): string[] => [
  keyOf(Kind, Credential),
  ...Sessions.map((hash) => keyOf('session', hash)),
];

/** The store's devices by their credentials, in memory so that a request is authorized without a read. */
export class DeviceCache {
  private readonly mirror: Mirror<DeviceRecord>;
  private byCredential?: Map<string, DeviceRecord>;

  constructor(store: Store, changed: () => void) {
    this.mirror = new Mirror(store, devices);
    this.mirror.onChange(() => {
      this.byCredential = undefined;
      changed();
    });
  }

  find(kind: Kind, credential: string): DeviceRecord | undefined {
    this.byCredential ??= new Map(
      this.mirror.all().flatMap((device) => credentialsOf(device).map((key) => [key, device] as const)),
    );
    return this.byCredential.get(keyOf(kind, credential));
  }

  /** Waits for what any host has changed. While the store cannot be reached, it keeps what it had. */
  refresh(): Promise<void> {
    return this.mirror.refresh().catch(() => undefined);
  }

  load(): Promise<void> {
    return this.mirror.load();
  }
}
