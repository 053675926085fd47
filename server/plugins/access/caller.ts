import type { IncomingMessage } from 'node:http';
import type { Call, Caller } from '../../host/call.ts';
import { keysOf } from '../../host/keys.ts';
import { isForwarded, isFromAnotherSite, mayBeRebound, peerOf } from '../../host/provenance.ts';
import { cookiesOf, type KeyCookie, sessionOf } from './credentials.ts';
import type { DeviceCache } from './device-cache.ts';
import type { DeviceRecord } from './records.ts';
import type { RolePolicy } from './roles.ts';
import { hashOf } from './secrets.ts';

/** A caller with a role: one of the devices, or this computer. */
export class RoleCaller implements Caller {
  readonly id: string;
  readonly name: string;
  readonly role: string;

  constructor(
    private readonly roles: RolePolicy,
    readonly device?: DeviceRecord,
  ) {
    this.id = device ? `device:${device.Id}` : 'this-computer';
    this.name = device?.Name ?? 'This computer';
    this.role = device?.Role ?? 'admin';
  }

  static of({ caller }: Call): RoleCaller | undefined {
    return caller instanceof RoleCaller ? caller : undefined;
  }

  may(access: string): boolean {
    return this.roles.may(this.role, access);
  }
}

/** A key that was sent decides, right or wrong. Without one, a cookie does, and then the address. */
export function deviceOf(req: IncomingMessage, deviceCache: DeviceCache): DeviceRecord | undefined {
  const keys = keysOf(req);
  return keys
    ? keys.map((key) => deviceCache.find('program', hashOf(key))).find(Boolean)
    : keyless(req, deviceCache);
}

/** The cookie that this host gave, among those that a browser sent, and its device. */
export function pairingOf(
  req: IncomingMessage,
  deviceCache: DeviceCache,
): (KeyCookie & { readonly device: DeviceRecord }) | undefined {
  for (const cookie of cookiesOf(req)) {
    const device = deviceCache.find('browser', hashOf(cookie.key));
    if (device) return { ...cookie, device };
  }
  return undefined;
}

function keyless(req: IncomingMessage, deviceCache: DeviceCache): DeviceRecord | undefined {
  if (isFromAnotherSite(req)) return undefined;
  const session = sessionOf(req);
  const device =
    (session && deviceCache.find('session', hashOf(session))) || pairingOf(req, deviceCache)?.device;
  if (device || session) return device;
  const granted = deviceCache.find('address', peerOf(req));
  return granted && !isForwarded(req) && !mayBeRebound(req) ? granted : undefined;
}
