import { AccessControl } from '../plugins/access/access-control.ts';
import type { EventHub } from '../plugins/events/hub.ts';
import { homeOf, may, type Role, roles } from '../restaurant/access.ts';
import type { Store } from '../store/store.ts';
import type { Supervisor } from './supervisor.ts';

interface Parts {
  readonly store: Store;
  readonly clock: () => number;
  readonly supervisor: Supervisor;
  readonly events: EventHub;
}

/** Access control with the restaurant's roles, and with its devices read. */
export async function openAccessControl({ supervisor, ...parts }: Parts): Promise<AccessControl> {
  const control = new AccessControl({
    ...parts,
    roles: { names: roles, may, homeOf: (role) => homeOf(role as Role | undefined) },
    requiresKey: () => supervisor.settings.RequireKey,
  });
  await control.deviceCache.load();
  supervisor.onChange(() => control.review());
  return control;
}
