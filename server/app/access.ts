import type { AppSelfHost, Plugin } from '../host/host.ts';
import { AccessControl } from '../plugins/access/access-control.ts';
import { DeviceChanged } from '../plugins/access/contracts.ts';
import { devices } from '../plugins/access/records.ts';
import { devicesOf } from '../plugins/access/service.ts';
import type { EventHub } from '../plugins/events/hub.ts';
import type { Store } from '../store/store.ts';
import { SharingChanged } from './contracts/sharing.ts';
import type { Scheduler } from './scheduler.ts';
import { Sharing } from './sharing.ts';
import type { Supervisor } from './supervisor.ts';

interface Parts {
  readonly host: AppSelfHost;
  readonly store: Store;
  readonly supervisor: Supervisor;
  readonly hub: EventHub;
}

/** Where the host can be reached, and who is let in. */
export interface AccessSetup {
  readonly plugin: Plugin;
  readonly sharing: Sharing;
  start(scheduler: Scheduler): void;
  /** Stores when each device was last seen. Never fails. */
  close(): Promise<void>;
}

export async function setUpAccess({ host, store, supervisor, hub }: Parts): Promise<AccessSetup> {
  const { clock } = host;
  const announce = (Id: number): void => hub.publish(DeviceChanged, () => ({ Id }));
  const requiresKey = (): boolean => supervisor.settings.RequireKey;
  const control = await AccessControl.open({ store, clock, requiresKey, onPresence: announce });
  const sharing: Sharing = new Sharing({
    host,
    supervisor,
    onChange: () => hub.publish(SharingChanged, () => sharing.status),
  });
  supervisor.onChange(() => control.review());
  store.of(devices).subscribe(announce);

  return {
    plugin: () => host.use(control.plugin).add(devicesOf(control, { store, clock }), sharing.service()),
    sharing,
    start(scheduler) {
      scheduler.every(20_000, () => control.tidy());
      scheduler.every(3000, () => sharing.look());
    },
    close: () => control.tidy().catch(() => undefined),
  };
}
