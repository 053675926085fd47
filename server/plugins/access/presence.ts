import { type Store, transact } from '../../store/store.ts';
import { checkInMs } from './contracts.ts';
import type { DeviceRecord } from './records.ts';
import { devices, hasExpired } from './records.ts';

interface Activity {
  at: number;
  address: string;
  streams: number;
  /** It closed its last stream, and has not called since. */
  hasLeft: boolean;
  isSaved: boolean;
}

export interface DevicePresence {
  readonly isConnected: boolean;
  readonly lastSeenAt?: Date;
  readonly address?: string;
}

const recentMs = 60_000;
// A browser slows the timers of a hidden page to one a minute.
const silentMs = 60_000 + checkInMs;

/** When each device was last heard from. It is stored now and then, for other hosts and for the next start. */
export class Presence {
  private readonly activities = new Map<number, Activity>();

  constructor(
    private readonly clock: () => number,
    private readonly changed: (id: number) => void,
  ) {}

  saw({ Id }: DeviceRecord, address: string): void {
    const old = this.activities.get(Id);
    const at = this.clock();
    this.activities.set(Id, { at, address, streams: old?.streams ?? 0, hasLeft: false, isSaved: false });
    if (!old || old.hasLeft || at - old.at >= recentMs) this.changed(Id);
  }

  /** Gives what to call when the stream has closed. */
  streaming(device: DeviceRecord): () => void {
    const count = (change: number): void => {
      const activity = this.activities.get(device.Id);
      if (!activity) return;
      if (!this.isSilent(device)) Object.assign(activity, { at: this.clock(), isSaved: false });
      activity.streams += change;
      activity.hasLeft = activity.streams === 0;
      if (activity.hasLeft) this.changed(device.Id);
    };
    count(1);
    return () => count(-1);
  }

  /** A device that is switched off or out of range closes nothing. Its page just stops checking in. */
  isSilent({ Id, Kind }: DeviceRecord): boolean {
    return Kind === 'browser' && this.clock() - (this.activities.get(Id)?.at ?? 0) > silentMs;
  }

  of(device: DeviceRecord): DevicePresence {
    const here = this.activities.get(device.Id);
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
    const due = new Map([...this.activities].filter(([, { isSaved, streams }]) => !isSaved || streams > 0));
    if (due.size === 0 && !(await store.of(devices).all()).some(isExpired)) return;

    const saved = [...due.values()].map((activity) => [activity, activity.at] as const);
    await transact(store, async (tx) => {
      // Read within the transaction, or this would bring back a device that was revoked meanwhile.
      for (const device of await tx.of(devices).all()) {
        const { lastSeenAt } = this.of(device);
        if (isExpired(device)) await tx.of(devices).delete(device.Id);
        else if (due.has(device.Id) && lastSeenAt?.getTime() !== device.LastSeenAt?.getTime())
          await tx.of(devices).put({ ...device, LastSeenAt: lastSeenAt });
      }
    });
    for (const [activity, at] of saved) activity.isSaved = activity.at === at;
  }
}
