import type { Plugin } from '../../host/host.ts';
import type { Store } from '../../store/store.ts';
import type { EventHub } from '../events/hub.ts';
import { AccessControl } from './access-control.ts';
import { policyOf, type RoleDefinition } from './roles.ts';

export interface AccessControlOptions {
  /** By name. `admin` is built in. */
  readonly roles?: Readonly<Record<string, RoleDefinition>>;
  /** This computer needs a key too. Otherwise it is an admin. */
  readonly requireKey?: boolean;
  /** Tells the console at once when a device comes or goes. */
  readonly events?: EventHub;
}

/** Guards a host with keys, paired browsers and address grants, each with a role, and serves `/devices`. */
export const accessControl =
  (store: Store, { roles = {}, requireKey = false, events }: AccessControlOptions = {}): Plugin =>
  (host) =>
    new AccessControl({
      store,
      clock: host.clock,
      roles: policyOf(roles),
      requiresKey: () => requireKey,
      events,
    }).plugin(host);
