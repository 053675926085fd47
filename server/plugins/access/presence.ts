import { type Store, transact } from '../../store/store.ts';
import { checkInMs } from './contracts.ts';
import type { DeviceRecord } from './records.ts';
import { devices, hasExpired } from './records.ts';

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
  readonly lastSeenAt?: Date;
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

  saw({ Id }: DeviceRecord, address: string): void {
    const old = this.sightings.get(Id);
    const at = this.clock();
    this.sightings.set(Id, { at, address, streams: old?.streams ?? 0, hasLeft: false, isSaved: false });
    if (!old || old.hasLeft || at - old.at >= recentMs) this.changed(Id);
  }

  /** Gives what to call when the stream has closed. */
  streaming(device: DeviceRecord): () => void {
    const count = (change: number): void => {
      const sighting = this.sightings.get(device.Id);
      if (!sighting) return;
      if (!this.isSilent(device)) Object.assign(sighting, { at: this.clock(), isSaved: false });
      sighting.streams += change;
      sighting.hasLeft = sighting.streams === 0;
      if (sighting.hasLeft) this.changed(device.Id);
    };
    count(1);
    return () => count(-1);
  }

  /** A tablet that is switched off or out of range closes nothing. Its page just stops checking in. */
  isSilent({ Id, Kind }: DeviceRecord): boolean {
    return Kind === 'browser' && this.clock() - (this.sightings.get(Id)?.at ?? 0) > silentMs;
  }

  of(device: DeviceRecord): Whereabouts {
    const here = this.sightings.get(device.Id);
    const isListening = here !== undefined && here.streams > 0 && !this.isSilent(device);
    const lastSeenAt = isListening
      ? this.clock()
      : Math.max(here?.at ?? 0, device.LastSeenAt?.getTime() ?? 0);
    const hasLeft = here?.hasLeft && here.at >= lastSeenAt;
    return {
      isConnected: isListening || (lastSeenAt > 0 && !hasLeft && this.clock() - lastSeenAt < recentMs),
      lastSeenAt: lastSeenAt ? new Date(lastSeenAt) : undefined,
      address: here?.address,
    };
  }

  /** Also drops the codes that have expired. */
  async save(store: Store): Promise<void> {
    const isExpired = (device: DeviceRecord): boolean => hasExpired(device, this.clock());
    const due = new Map([...this.sightings].filter(([, { isSaved, streams }]) => !isSaved || streams > 0));
    if (due.size === 0 && !(await store.of(devices).all()).some(isExpired)) return;

    const saved = [...due.values()].map((sighting) => [sighting, sighting.at] as const);
    await transact(store, async (tx) => {
      // Read within the transaction, or this would bring back a device that was revoked meanwhile.
      for (const device of await tx.of(devices).all()) {
        const { lastSeenAt } = this.of(device);
        if (isExpired(device)) await tx.of(devices).delete(device.Id);
        else if (due.has(device.Id) && lastSeenAt?.getTime() !== device.LastSeenAt?.getTime())
          await tx.of(devices).put({ ...device, LastSeenAt: lastSeenAt });
      }
    });
    for (const [sighting, at] of saved) sighting.isSaved = sighting.at === at;
  }
}
