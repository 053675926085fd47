import { isIP } from 'node:net';
import { type Address, formatAddress, isEveryAddress, isLoopbackName } from '../host/address.ts';
import { handle, type Service } from '../host/handler.ts';
import type { AppSelfHost } from '../host/host.ts';
import { type Network, networksOf } from '../host/networks.ts';
import type { Warning } from '../store/store.ts';
import { GetSharing, type SharedAddress, type SharingStatus } from './contracts/sharing.ts';
import type { Mdns } from './mdns.ts';
import type { Supervisor } from './supervisor.ts';

interface Parts {
  readonly host: AppSelfHost;
  readonly supervisor: Supervisor;
  readonly onChange: () => void;
  readonly mdns?: Mdns;
  readonly networks?: () => readonly Network[];
}

// Long enough for whoever opens the restaurant to learn what happened in the night.
const lostForMs = 12 * 60 * 60_000;

/** Tablets are set up with these. IPv6 addresses come and go by design. */
const isSteady = ({ kind, address }: Network): boolean =>
  ['wifi', 'ethernet', 'lan', 'other'].includes(kind) && !address.includes(':');

const reaches = ({ hostname }: Address, { address }: Network): boolean =>
  hostname === '0.0.0.0' ? !address.includes(':') : isEveryAddress(hostname) || hostname === address;

/** Where other computers reach this host, and whether that has changed under them. */
export class Sharing {
  private current: SharingStatus = { IsShared: false, IsEncrypted: false, Addresses: [], Lost: [] };
  private listening?: Address;
  /** When this computer last had each address at which it has been shared. */
  private readonly held = new Map<string, number>();

  constructor(private readonly parts: Parts) {
    parts.supervisor.onChange(() => this.update());
  }

  get status(): SharingStatus {
    return this.current;
  }

  /** No system announces a change of address in a way that Node hears, so call this every few seconds. */
  async check(): Promise<void> {
    const { supervisor } = this.parts;
    // At boot, a host may be up before its network is.
    const isBack =
      supervisor.problem?.Code === 'EADDRNOTAVAIL' &&
      this.networks().some(({ address }) => address === supervisor.settings.Host);
    if (isBack) await supervisor.start();
    this.update();
  }

  /** Anyone may read these, so they name no address. */
  warnings(): Warning[] {
    const { IsShared, Addresses, Lost } = this.current;
    if (IsShared && Addresses.length === 0) {
      const problem = 'The host is shared, but other computers have no address at which to reach it.';
      const advice =
        "Check this computer's Wi-Fi or cable. If it has joined another network, switch sharing off and on.";
      return [{ problem, advice }];
    }
    if (Lost.length === 0) return [];
    const problem = 'This computer has lost an address that tills and tablets may have been using.';
    return [{ problem, advice: 'Devices lists the addresses it has now. Reserve one for it in the router.' }];
  }

  service(): Service {
    const sharingService: Service = () => [
      handle(GetSharing, () => {
        this.update();
        return this.current;
      }),
    ];
    return sharingService;
  }

  private networks(): readonly Network[] {
    return (this.parts.networks ?? networksOf)();
  }

  private update(): void {
    const { host, onChange } = this.parts;
    const { address } = host;
    if (address !== this.listening) {
      this.listening = address;
      this.held.clear();
    }
    const shared = address && !isLoopbackName(address.hostname) ? address : undefined;
    const networks = shared ? this.networks().filter((network) => reaches(shared, network)) : [];
    const MdnsUrl = this.announce(shared, networks.filter(isSteady));
    // Last, since older Android and Fire tablets cannot open it.
    const byName = MdnsUrl ? [{ Url: MdnsUrl, Kind: 'name' as const }] : [];
    const next = {
      IsShared: shared !== undefined,
      IsEncrypted: address?.secure ?? false,
      Addresses: shared ? [...this.addressesOf(shared, networks), ...byName] : [],
      Lost: this.lostFrom(networks),
      MdnsUrl,
    };
    if (JSON.stringify(next) === JSON.stringify(this.current)) return;
    this.current = next;
    onChange();
  }

  /** Gives the announced name as a URL. Under HTTPS a browser accepts only the certificate's names, which are listed anyway. */
  private announce(shared: Address | undefined, networks: readonly Network[]): string | undefined {
    const { mdns, supervisor } = this.parts;
    const isWanted = shared && networks.length > 0 && supervisor.settings.Mdns;
    mdns?.announce(isWanted ? { port: shared.port, secure: shared.secure, networks } : undefined);
    const hostname = mdns?.hostname;
    return hostname && shared && !shared.secure ? formatAddress({ ...shared, hostname }) : undefined;
  }

  private addressesOf(listening: Address, networks: readonly Network[]): SharedAddress[] {
    const urlOf = (hostname: string): string => formatAddress({ ...listening, hostname });
    const isName = !isEveryAddress(listening.hostname) && !isIP(listening.hostname);
    const names = new Set([...(listening.certifiedNames ?? []), ...(isName ? [listening.hostname] : [])]);
    return [
      // A browser accepts a certificate only under a name that it lists.
      ...[...names].map((name) => ({ Url: urlOf(name), Kind: 'name' as const })),
      ...networks.map(({ address, kind, adapter }) => ({
        Url: urlOf(address),
        Kind: kind,
        Adapter: adapter,
      })),
    ];
  }

  private lostFrom(networks: readonly Network[]): string[] {
    const now = this.parts.host.clock();
    const present = networks.filter(isSteady).map(({ address }) => address);
    for (const address of present) this.held.set(address, now);
    for (const [address, at] of this.held) if (now - at > lostForMs) this.held.delete(address);
    return [...this.held.keys()].filter((address) => !present.includes(address));
  }
}
