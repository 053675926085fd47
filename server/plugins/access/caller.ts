import type { IncomingMessage } from 'node:http';
import type { Call, Caller } from '../../host/call.ts';
import { isForwarded, isFromAnotherSite, mayBeRebound, peerOf } from '../../host/provenance.ts';
import type { Role } from '../../restaurant/access.ts';
import { may } from '../../restaurant/access.ts';
import { cookieOf, keysOf } from './credentials.ts';
import type { DeviceCache } from './device-cache.ts';
import type { DeviceRecord } from './records.ts';
import { hashOf } from './secrets.ts';

/** A caller with a role: one of the devices, or this computer. */
export class RoleCaller implements Caller {
  readonly id: string;
  readonly name: string;
  readonly role: Role;

  constructor(readonly device?: DeviceRecord) {
    this.id = device ? `device:${device.Id}` : 'this-computer';
    this.name = device?.Name ?? 'This computer';
    this.role = (device?.Role ?? 'admin') as Role;
  }

  static of({ caller }: Call): RoleCaller | undefined {
    return caller instanceof RoleCaller ? caller : undefined;
  }

  may(access: string): boolean {
    return may(this.role, access);
  }
}

export const thisComputer = new RoleCaller();

/** A key that was sent decides, right or wrong. Without one: this computer, then the cookie, then the address. */
export function identify(
  req: IncomingMessage,
  deviceCache: DeviceCache,
  isTrusted: boolean,
): RoleCaller | undefined {
  const keys = keysOf(req);
  if (!keys && isTrusted) return thisComputer;
  const device = keys
    ? keys.map((key) => deviceCache.find('program', hashOf(key))).find(Boolean)
    : keyless(req, deviceCache);
  return device && new RoleCaller(device);
}

function keyless(req: IncomingMessage, deviceCache: DeviceCache): DeviceRecord | undefined {
  if (isFromAnotherSite(req)) return undefined;
  const cookie = cookieOf(req);
  const paired = cookie && deviceCache.find('browser', hashOf(cookie));
  if (paired) return paired;
  const granted = deviceCache.find('address', peerOf(req));
  return granted && !isForwarded(req) && !mayBeRebound(req) ? granted : undefined;
}
