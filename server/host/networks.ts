import { type NetworkInterfaceInfo, networkInterfaces } from 'node:os';

/** From the likeliest to reach another device to the least likely. */
const kinds = ['wifi', 'ethernet', 'lan', 'other', 'vpn', 'virtual', 'unconfigured'] as const;
type Kind = (typeof kinds)[number];

/** One of this computer's addresses. */
export interface Network {
  readonly address: string;
  readonly adapter: string;
  readonly kind: Kind;
}

// Systems do not say what an adapter is, so its name and its maker's prefix must. The first match counts.
const namedKinds: readonly (readonly [Kind, RegExp])[] = [
  [
    'vpn',
    /^(u?tun|tap|wg|ppp|ipsec|zt|ham\d|feth|cscotun|gpd)|vpn|tailscale|wireguard|zerotier|hamachi|nordlynx|warp|mullvad|proton/i,
  ],
  [
    'virtual',
    /^(docker|podman|br-|veth|virbr|vmnet|vmenet|vboxnet|vnic|lx[cd]br|incusbr|mpqemubr|cni|flannel|cali|kube|dummy|bridge\d{3}|awdl|llw|anpi)|virtual|vmware|hyper-v|wsl|loopback|bluetooth|\*/i,
  ],
  ['wifi', /^wl|wi-?fi|wireless/i],
  // macOS names both kinds alike.
  ['lan', /^(en|br|bond)\d+$/i],
  ['ethernet', /^(eth|en[opsxd]|em\d)|^local area connection/i],
];
// The adapters that VirtualBox, VMware, Parallels and Docker add to the computer that they run on.
const virtualMac = /^(0a:00:27|00:50:56:c0|00:1c:42:00:00|02:42)/i;
const noMac = '00:00:00:00:00:00';

function kindOf(adapter: string, { address, mac }: NetworkInterfaceInfo): Kind {
  if (address.startsWith('169.254.')) return 'unconfigured';
  const named = namedKinds.find(([, pattern]) => pattern.test(adapter))?.[0];
  if (named === 'vpn') return named;
  if (virtualMac.test(mac)) return 'virtual';
  return named ?? (mac === noMac ? 'vpn' : 'other');
}

const rankOf = ({ kind, address }: Network): number =>
  // An address that someone may have to type comes before any IPv6 address of a real adapter.
  (kinds.indexOf(kind) > kinds.indexOf('other') ? 100 : 0) +
  (address.includes(':') ? kinds.length : 0) +
  kinds.indexOf(kind);

/** Leaves out loopback, and link-local IPv6, which no browser can open. */
export const networksOf = (adapters = networkInterfaces()): Network[] =>
  Object.entries(adapters)
    .flatMap(([adapter, infos = []]) =>
      infos
        .filter(({ internal, address }) => !internal && !/^fe[89ab].:/i.test(address))
        .map((info) => ({ address: info.address, adapter, kind: kindOf(adapter, info) })),
    )
    .sort((a, b) => rankOf(a) - rankOf(b));
