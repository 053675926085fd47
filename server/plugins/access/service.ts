import { isIP, isIPv4, SocketAddress } from 'node:net';
import { plainAddress } from '../../host/address.ts';
import type { Call } from '../../host/call.ts';
import { found, HttpError, refuseInvalid } from '../../host/errors.ts';
import { handle, type Service } from '../../host/handler.ts';
import { isFromAnotherSite, peerOf } from '../../host/provenance.ts';
import { homeOf } from '../../restaurant/access.ts';
import type { Dependencies } from '../../restaurant/dependencies.ts';
import type { DeviceRecord, Role } from '../../restaurant/records.ts';
import { transact } from '../../store/store.ts';
import type { Gate } from './access-control.ts';
import { Visitor } from './caller.ts';
import {
  CreateDevice,
  CreatePairing,
  type Device,
  GetDevice,
  GetDevices,
  GrantAddress,
  grantWarning,
  type Identity,
  PairBrowser,
  RevokeDevice,
  WhoAmI,
} from './contracts.ts';
import { cookieOf, setCookie } from './credentials.ts';
import { hashOf, hashOfCode, newCode, newKey } from './secrets.ts';

const pairingMs = 10 * 60_000;

const toDate = (time: number | undefined): Date | undefined =>
  time === undefined ? undefined : new Date(time);

const toIdentity = (visitor: Visitor | undefined): Identity => ({
  Home: homeOf(visitor?.role),
  Role: visitor?.role,
  Name: visitor?.name,
  DeviceId: visitor?.device?.id,
});

/** In the form in which a socket reports its peer. */
function readAddress(typed: string): string {
  const text = plainAddress(typed.trim().replace(/^\[(.*)\]$/, '$1'));
  const family = isIPv4(text) ? 'ipv4' : 'ipv6';
  const address = isIP(text) ? plainAddress(new SocketAddress({ address: text, family }).address) : '';
  if (['', '0.0.0.0', '::'].includes(address)) {
    const Message = 'Address must be the IP address of one device, such as 192.168.1.40.';
    refuseInvalid([{ ErrorCode: 'InvalidAddress', FieldName: 'Address', Message }]);
  }
  return address;
}

function wrongCode(): HttpError {
  const Message = 'This code is wrong, used or expired. Check it, or ask for a new one.';
  return new HttpError(400, 'InvalidCode', Message, {
    errors: [{ ErrorCode: 'InvalidCode', FieldName: 'Code', Message }],
  });
}

export const devices = ({ roster, presence, limits }: Gate, { store, clock }: Dependencies): Service =>
  function deviceService() {
    const isLive = ({ expiresAt = Infinity }: DeviceRecord): boolean => expiresAt > clock();

    function toDevice(device: DeviceRecord): Device {
      const { isConnected, lastSeenAt, address } = presence.of(device);
      return {
        Id: device.id,
        Name: device.name,
        Role: device.role,
        Kind: device.kind,
        IsConnected: isConnected,
        CreatedAt: new Date(device.createdAt),
        LastSeenAt: toDate(lastSeenAt),
        ExpiresAt: toDate(device.expiresAt),
        Address: device.kind === 'address' ? device.credential : address,
      };
    }

    async function add(
      call: Call,
      { Name, Role }: { Name: string; Role: Role },
      proof: Pick<DeviceRecord, 'kind' | 'credential' | 'expiresAt'>,
    ): Promise<DeviceRecord> {
      const tx = await call.transaction(store);
      const id = await tx.counters.next('device');
      const device = { id, name: Name.trim(), role: Role, createdAt: clock(), ...proof };
      await tx.devices.put(device);
      call.ctx.set('Cache-Control', 'no-store');
      return device;
    }

    async function redeem(code: string, key: string, oldKey: string | undefined): Promise<DeviceRecord> {
      // Looked up in memory first, so that a guess never holds up the kitchen's writes.
      const pairing = roster.find('pairing', hashOfCode(code));
      if (!pairing) throw wrongCode();
      return transact(store, async (tx) => {
        const current = await tx.devices.get(pairing.id);
        if (current?.kind !== 'pairing' || !isLive(current)) throw wrongCode();
        const { id, name, role, createdAt } = current;
        const device: DeviceRecord = { id, name, role, createdAt, kind: 'browser', credential: hashOf(key) };
        await tx.devices.put({ ...device, lastSeenAt: clock() });
        // The new cookie takes the place of the old, so nobody is left who should hold that key.
        const former = oldKey && roster.find('browser', hashOf(oldKey));
        if (former) await tx.devices.delete(former.id);
        return device;
      });
    }

    return [
      handle(GetDevices, async () => ({ Devices: (await store.devices.all()).filter(isLive).map(toDevice) })),

      handle(GetDevice, async ({ Id }) => {
        const device = await store.devices.get(Id);
        return toDevice(found(device && isLive(device) ? device : undefined));
      }),

      handle(CreateDevice, async (request, call) => {
        const Key = newKey();
        const { id, name, role } = await add(call, request, { kind: 'program', credential: hashOf(Key) });
        return { Id: id, Key, Name: name, Role: role };
      }),

      handle(CreatePairing, async (request, call) => {
        const [Code, expiresAt] = [newCode(), clock() + pairingMs];
        const { id } = await add(call, request, { kind: 'pairing', credential: hashOfCode(Code), expiresAt });
        return { Id: id, Code, ExpiresAt: new Date(expiresAt) };
      }),

      handle(GrantAddress, async (request, call) => {
        const Address = readAddress(request.Address);
        const others = await (await call.transaction(store)).devices.all();
        const holder = others.find(({ kind, credential }) => kind === 'address' && credential === Address);
        if (holder) {
          const advice = `${Address} already has a role, as ${holder.name}. Revoke that first.`;
          throw new HttpError(409, 'AddressAlreadyGranted', advice);
        }
        const { id } = await add(call, request, { kind: 'address', credential: Address });
        return { Id: id, Address, Warning: grantWarning };
      }),

      handle(RevokeDevice, async ({ Id }, call) => {
        const tx = await call.transaction(store);
        await tx.devices.delete(found(await tx.devices.get(Id)).id);
      }),

      handle(WhoAmI, (_request, call) => {
        const visitor = Visitor.of(call);
        const key = visitor?.device?.kind === 'browser' && cookieOf(call.ctx.req);
        if (key) setCookie(call.ctx.res, key);
        call.ctx.set('Cache-Control', 'no-store');
        return toIdentity(visitor);
      }),

      handle(PairBrowser, async ({ Code }, { ctx: { req, res }, batch }) => {
        if (batch) throw new HttpError(405, 'NotImplementedException', 'Send one code at a time.');
        if (isFromAnotherSite(req))
          throw new HttpError(403, 'Forbidden', "Only this host's own page at /pair can pair a browser.");
        const key = newKey();
        const device = await limits.guess(peerOf(req), () => redeem(Code, key, cookieOf(req)));
        setCookie(res, key);
        return toIdentity(new Visitor(device));
      }),
    ];
  };
