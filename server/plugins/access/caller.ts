import type { IncomingMessage } from 'node:http';
import type { Call, Caller } from '../../host/call.ts';
import { isForwarded, isFromAnotherSite, mayBeRebound, peerOf } from '../../host/provenance.ts';
import { may } from '../../restaurant/access.ts';
import type { DeviceRecord, Role } from '../../restaurant/records.ts';
import { cookieOf, keysOf } from './credentials.ts';
import type { Roster } from './device-cache.ts';
import { hashOf } from './secrets.ts';

/** A caller with a role: one of the devices, or this computer. */
export class Visitor implements Caller {
  readonly id: string;
  readonly name: string;
  readonly role: Role;

  constructor(readonly device?: DeviceRecord) {
    this.id = device ? `device:${device.id}` : 'this-computer';
    this.name = device?.name ?? 'This computer';
    this.role = device?.role ?? 'admin';
  }

  static of({ caller }: Call): Visitor | undefined {
    return caller instanceof Visitor ? caller : undefined;
  }

  may(access: string): boolean {
    return may(this.role, access);
  }
}

export const thisComputer = new Visitor();

/** A key that was sent decides, right or wrong. Without one: this computer, then the cookie, then the address. */
export function identify(req: IncomingMessage, roster: Roster, isTrusted: boolean): Visitor | undefined {
  const keys = keysOf(req);
  if (!keys && isTrusted) return thisComputer;
  const device = keys
    ? keys.map((key) => roster.find('program', hashOf(key))).find(Boolean)
    : keyless(req, roster);
  return device && new Visitor(device);
}

function keyless(req: IncomingMessage, roster: Roster): DeviceRecord | undefined {
  if (isFromAnotherSite(req)) return undefined;
  const cookie = cookieOf(req);
  const paired = cookie && roster.find('browser', hashOf(cookie));
  if (paired) return paired;
  const granted = roster.find('address', peerOf(req));
  return granted && !isForwarded(req) && !mayBeRebound(req) ? granted : undefined;
}
