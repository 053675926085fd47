import { isIP, isIPv4, SocketAddress } from 'node:net';
import { plainAddress } from '../../host/address.ts';
import type { Call } from '../../host/call.ts';
import { found, HttpError, refuseInvalid } from '../../host/errors.ts';
import { handle, type Service } from '../../host/handler.ts';
import { isFromAnotherSite, peerOf } from '../../host/provenance.ts';
import { choice } from '../../schema/field.ts';
import { transact } from '../../store/store.ts';
import type { AccessControl } from './access-control.ts';
import { pairingOf, RoleCaller } from './caller.ts';
import { type Device, deviceMessages, grantWarning, type Identity, RevokeDevice } from './contracts.ts';
import { setCookie } from './credentials.ts';
import { type DeviceRecord, devices, hasExpired } from './records.ts';
import { revoke } from './revocations.ts';
import { hashOf, hashOfCode, newCode, newKey } from './secrets.ts';

const pairingMs = 10 * 60_000;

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

export const devicesOf = ({ deviceCache, presence, limits, options }: AccessControl): Service =>
  function deviceService() {
    const { store, clock, roles } = options;
    const { GetDevices, GetDevice, CreateDevice, CreatePairing, GrantAddress, WhoAmI, PairBrowser } =
      deviceMessages(choice(...roles.names).example(roles.names[1] ?? 'admin'));

    const toIdentity = (caller: RoleCaller | undefined): Identity => ({
      Home: roles.homeOf(caller?.role),
      Role: caller?.role,
      Name: caller?.name,
      DeviceId: caller?.device?.Id,
    });

    const isLive = (device: DeviceRecord): boolean => !hasExpired(device, clock());

    function toDevice(device: DeviceRecord): Device {
      const { isConnected, lastSeenAt, address } = presence.of(device);
      return {
        Id: device.Id,
        Name: device.Name,
        Role: device.Role,
        Kind: device.Kind,
        IsConnected: isConnected,
        CreatedAt: device.CreatedAt,
        LastSeenAt: lastSeenAt,
        ExpiresAt: device.ExpiresAt,
        Address: device.Kind === 'address' ? device.Credential : address,
      };
    }

    async function add(
      call: Call,
      { Name, Role }: { Name: string; Role: string },
      proof: Pick<DeviceRecord, 'Kind' | 'Credential' | 'ExpiresAt'>,
    ): Promise<DeviceRecord> {
      const tx = await call.transaction(store);
      const device = await tx
        .of(devices)
        .add({ Name: Name.trim(), Role, CreatedAt: new Date(clock()), ...proof });
      call.ctx.set('Cache-Control', 'no-store');
      return device;
    }

    async function redeem(
      code: string,
      key: string,
      former: DeviceRecord | undefined,
    ): Promise<DeviceRecord> {
      // Looked up in memory first, so that a guess never holds up other writes.
      await deviceCache.load();
      const pairing = deviceCache.find('pairing', hashOfCode(code));
      if (!pairing) throw wrongCode();
      return transact(store, async (tx) => {
        const current = await tx.of(devices).get(pairing.Id);
        if (current?.Kind !== 'pairing' || !isLive(current)) throw wrongCode();
        const proof = { Kind: 'browser', Credential: hashOf(key), ExpiresAt: undefined } as const;
        const device = { ...current, ...proof, LastSeenAt: new Date(clock()) };
        await tx.of(devices).put(device);
        // The new cookie takes the place of the old, so nobody is left who should hold that key.
        if (former) await revoke(tx, former);
        return device;
      });
    }

    return [
      handle(GetDevices, async () => ({
        Devices: (await store.of(devices).all()).filter(isLive).map(toDevice),
        Roles: [...roles.names],
      })),

      handle(GetDevice, async ({ Id }) => {
        const device = await store.of(devices).get(Id);
        return toDevice(found(device && isLive(device) ? device : undefined));
      }),

      handle(CreateDevice, async (request, call) => {
        const Key = newKey();
        const { Id, Name } = await add(call, request, { Kind: 'program', Credential: hashOf(Key) });
        return { Id, Key, Name, Role: request.Role };
      }),

      handle(CreatePairing, async (request, call) => {
        const [Code, ExpiresAt] = [newCode(), new Date(clock() + pairingMs)];
        const { Id } = await add(call, request, { Kind: 'pairing', Credential: hashOfCode(Code), ExpiresAt });
        return { Id, Code, ExpiresAt };
      }),

      handle(GrantAddress, async (request, call) => {
        const Address = readAddress(request.Address);
        const others = await (await call.transaction(store)).of(devices).all();
        const holder = others.find(({ Kind, Credential }) => Kind === 'address' && Credential === Address);
        if (holder) {
          const advice = `${Address} already has a role, as ${holder.Name}. Revoke that first.`;
          throw new HttpError(409, 'AddressAlreadyGranted', advice);
        }
        const { Id } = await add(call, request, { Kind: 'address', Credential: Address });
        return { Id, Address, Warning: grantWarning };
      }),

      handle(RevokeDevice, async ({ Id }, call) => {
        const tx = await call.transaction(store);
        await revoke(tx, found(await tx.of(devices).get(Id)));
      }),

      handle(WhoAmI, (_request, call) => {
        const caller = RoleCaller.of(call);
        const own = caller?.device?.Kind === 'browser' && pairingOf(call.ctx.req, deviceCache);
        if (own) setCookie(call.ctx.res, own.key, own);
        call.ctx.set('Cache-Control', 'no-store');
        return toIdentity(caller);
      }),

      handle(PairBrowser, async ({ Code }, { ctx: { req, res }, batch }) => {
        if (batch) throw new HttpError(405, 'NotImplementedException', 'Send one code at a time.');
        if (isFromAnotherSite(req))
          throw new HttpError(403, 'Forbidden', "Only this host's own page at /pair can pair a browser.");
        const [key, own] = [newKey(), pairingOf(req, deviceCache)];
        const device = await limits.guess(peerOf(req), () => redeem(Code, key, own?.device));
        setCookie(res, key, own);
        return toIdentity(new RoleCaller(roles, device));
      }),
    ];
  };
