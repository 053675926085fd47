import type { AppSelfHost, Plugin } from '../host/host.ts';
import { Gate } from '../plugins/access/access-control.ts';
import { DeviceChanged } from '../plugins/access/contracts.ts';
import { devices } from '../plugins/access/service.ts';
import type { EventHub } from '../plugins/events/hub.ts';
import type { Store } from '../store/store.ts';
import { SharingChanged } from './contracts/sharing.ts';
import type { Chores } from './scheduler.ts';
import { Sharing } from './sharing.ts';
import type { Supervisor } from './supervisor.ts';

interface Parts {
  readonly host: AppSelfHost;
  readonly store: Store;
  readonly supervisor: Supervisor;
  readonly hub: EventHub;
}

/** Where the host can be reached, and who is let in. */
export interface Door {
  readonly plugin: Plugin;
  readonly sharing: Sharing;
  start(chores: Chores): void;
  /** Stores when each device was last seen. Never fails. */
  close(): Promise<void>;
}

export async function openDoor({ host, store, supervisor, hub }: Parts): Promise<Door> {
  const { clock } = host;
  const announce = (Id: number): void => hub.publish(DeviceChanged, () => ({ Id }));
  const requiresKey = (): boolean => supervisor.settings.RequireKey;
  const gate = await Gate.open({ store, clock, requiresKey, onPresence: announce });
  const sharing: Sharing = new Sharing({
    host,
    supervisor,
    onChange: () => hub.publish(SharingChanged, () => sharing.status),
  });
  supervisor.onChange(() => gate.review());
  store.subscribe((changes) => {
    for (const change of changes) if (change.table === 'devices') announce(change.id);
  });

  return {
    plugin: () => host.use(gate.plugin).add(devices(gate, { store, clock }), sharing.service()),
    sharing,
    start(chores) {
      chores.every(20_000, () => gate.tidy());
      chores.every(3000, () => sharing.look());
    },
    close: () => gate.tidy().catch(() => undefined),
  };
}
