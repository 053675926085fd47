import type { FirewallVerdict } from '../server/app/contracts/desktop.ts';

/** Windows' bit for each kind of network. */
const profiles = { DomainAuthenticated: 1, Private: 2, Public: 4 };

/** What `build/firewall.ps1 Read` prints. */
export interface FirewallReport {
  readonly networks: readonly { adapter: string; category: keyof typeof profiles }[];
  readonly profilesOn: readonly number[];
  readonly rules: readonly { allows: boolean; profiles: number }[];
}

export function verdictOf(
  { networks, profilesOn, rules }: FirewallReport,
  adapter?: string,
): FirewallVerdict | undefined {
  const category = networks.find((network) => network.adapter === adapter)?.category;
  const profile = category && profiles[category];
  if (!profile) return undefined;
  const inForce = rules.filter((rule) => rule.profiles & profile);
  if (!profilesOn.includes(profile) || (inForce.length > 0 && inForce.every(({ allows }) => allows)))
    return 'open';
  return ({ Private: 'blocked', Public: 'public', DomainAuthenticated: 'domain' } as const)[category];
}
