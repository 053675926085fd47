import { lookup } from 'node:dns/promises';
import { BlockList, isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { AppSelfHost } from '../../../host/host.ts';
import type { Source } from '../../../store/store.ts';
import { printPorts } from '../incoming/records.ts';
import type { PrinterAddress } from './rules/address.ts';

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIPv6(address) ? 'ipv6' : 'ipv4');

/** A BlockList knows every spelling of an address. */
function addressesOfThisComputer(): BlockList {
  const own = new BlockList();
  const ofAdapters = Object.values(networkInterfaces()).flatMap((infos = []) =>
    infos.map(({ address }) => address),
  );
  for (const address of ['0.0.0.0', '::', '::1', ...ofAdapters]) own.addAddress(address, familyOf(address));
  own.addSubnet('127.0.0.0', 8);
  return own;
}

/** A chit that reached one of our print ports would become a ticket, which would be printed again, without end. */
export async function isOwnPort(
  { hostname, port }: PrinterAddress,
  host: AppSelfHost,
  source: Source,
): Promise<boolean> {
  const isPrintPort = (await source.of(printPorts).allCached()).some(({ Port }) => Port === port);
  if (!isPrintPort && port !== host.address?.port) return false;
  // A printer that is off may have no address yet. It is checked again before each connection.
  const found = await lookup(hostname, { all: true }).catch(() => []);
  const own = addressesOfThisComputer();
  return found.some(({ address }) => own.check(address, familyOf(address)));
}
