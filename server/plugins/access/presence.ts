import type { DeviceRecord } from '../../restaurant/records.ts';
import { type Store, transact } from '../../store/store.ts';
import { checkInMs } from './contracts.ts';

interface Sighting {
  at: number;
  address: string;
  streams: number;
  /** It closed its last stream, and has not called since. */
  hasLeft: boolean;
  isSaved: boolean;
}

export interface Whereabouts {
  readonly isConnected: boolean;
  readonly lastSeenAt?: number;
  readonly address?: string;
}

const recentMs = 60_000;
// A browser slows the timers of a hidden page to one a minute.
const silentMs = 60_000 + checkInMs;

/** When each device was last heard from. It is stored now and then, for other hosts and for the next start. */
export class Presence {
  private readonly sightings = new Map<number, Sighting>();

  constructor(
    private readonly clock: () => number,
    private readonly changed: (id: number) => void,
  ) {}

  saw({ id }: DeviceRecord, address: string): void {
    const old = this.sightings.get(id);
    const at = this.clock();
    this.sightings.set(id, { at, address, streams: old?.streams ?? 0, hasLeft: false, isSaved: false });
    if (!old || old.hasLeft || at - old.at >= recentMs) this.changed(id);
  }

  /** Gives what to call when the stream has closed. */
  streaming(device: DeviceRecord): () => void {
    const count = (change: number): void => {
      const sighting = this.sightings.get(device.id);
      if (!sighting) return;
      if (!this.isSilent(device)) Object.assign(sighting, { at: this.clock(), isSaved: false });
      sighting.streams += change;
      sighting.hasLeft = sighting.streams === 0;
      if (sighting.hasLeft) this.changed(device.id);
    };
    count(1);
    return () => count(-1);
  }

  /** A tablet that is switched off or out of range closes nothing. Its page just stops checking in. */
  isSilent({ id, kind }: DeviceRecord): boolean {
    return kind === 'browser' && this.clock() - (this.sightings.get(id)?.at ?? 0) > silentMs;
  }

  of(device: DeviceRecord): Whereabouts {
    const here = this.sightings.get(device.id);
    const isListening = here !== undefined && here.streams > 0 && !this.isSilent(device);
    const lastSeenAt = isListening ? this.clock() : Math.max(here?.at ?? 0, device.lastSeenAt ?? 0);
    const hasLeft = here?.hasLeft && here.at >= lastSeenAt;
    return {
      isConnected: isListening || (lastSeenAt > 0 && !hasLeft && this.clock() - lastSeenAt < recentMs),
      lastSeenAt: lastSeenAt || undefined,
      address: here?.address,
    };
  }

  /** Also drops the codes that have expired. */
  async save(store: Store): Promise<void> {
    const hasExpired = ({ expiresAt = Infinity }: DeviceRecord): boolean => expiresAt <= this.clock();
    const due = new Map([...this.sightings].filter(([, { isSaved, streams }]) => !isSaved || streams > 0));
    if (due.size === 0 && !(await store.devices.all()).some(hasExpired)) return;

    const saved = [...due.values()].map((sighting) => [sighting, sighting.at] as const);
    await transact(store, async (tx) => {
      // Read within the transaction, or this would bring back a device that was revoked meanwhile.
      for (const device of await tx.devices.all()) {
        const { lastSeenAt } = this.of(device);
        if (hasExpired(device)) await tx.devices.delete(device.id);
        else if (due.has(device.id) && lastSeenAt !== device.lastSeenAt)
          await tx.devices.put({ ...device, lastSeenAt });
      }
    });
    for (const [sighting, at] of saved) sighting.isSaved = sighting.at === at;
  }
}
