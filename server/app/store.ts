import { devices } from '../plugins/access/records.ts';
import { RevocationFilter } from '../plugins/access/revocations.ts';
import { receipts } from '../plugins/idempotency/records.ts';
import { asRestored, jobRecords } from '../plugins/jobs/records.ts';
import { histories } from '../restaurant/index.ts';
import { recoveryRules, skipOf } from '../restaurant/recovery.ts';
import type { Entries } from '../store/driver.ts';
import { openStore } from '../store/open.ts';
import type { Store } from '../store/store.ts';
import { postgresUpgrade } from './format-1.ts';

/** Opens the restaurant's store, and upgrades one of an earlier format. */
export const openAppStore = (folder: string, url?: string, clock?: () => number): Promise<Store> =>
  openStore(folder, url, { histories, skipOf, postgresUpgrade, clock });

/** Recovers a damaged data folder or, given `backup`, goes back to that file. Gives a report for the operator. */
export async function repairAppStore(folder: string, backup?: string): Promise<string[]> {
  const { repair } = await import('../store/lowdb/repair.ts');
  const rules = recoveryRules();
  const collections = [...rules.collections, devices, receipts, jobRecords];
  const filter = new RevocationFilter();
  async function* revise(entries: Entries, evidence: Entries): Entries {
    for await (const slice of evidence) filter.note(slice);
    for await (const slice of filter.apply(entries)) yield backup ? slice.map(asRestored) : slice;
  }
  const options = { histories, skipOf, rules: { ...rules, collections }, backup, revise };
  const { report, wentBack } = await repair(folder, options);
  const names = filter.admitted.map(({ Name }) => JSON.stringify(Name)).join(', ');
  if (wentBack && names) report.push(`These devices have access. Revoke any that should not: ${names}.`);
  return report;
}
