import { devices } from '../plugins/access/records.ts';
import { receipts } from '../plugins/idempotency/records.ts';
import { jobRecords } from '../plugins/jobs/records.ts';
import { histories } from '../restaurant/index.ts';
import { recoveryRules, skipOf } from '../restaurant/recovery.ts';
import { openStore } from '../store/open.ts';
import type { Store } from '../store/store.ts';
import { postgresUpgrade } from './format-1.ts';

/** The names that a service may not give to a collection of its own. A test holds that none is missing. */
export const builtInCollections: readonly string[] = [
  'devices',
  'receipts',
  'jobs',
  'webhooks',
  'products',
  'orders',
  'tickets',
  'preferences',
  'printers',
  'printPorts',
  'printJobs',
];

/** Opens the restaurant's store, and upgrades one of an earlier format. */
export const openAppStore = (folder: string, url?: string, clock?: () => number): Promise<Store> =>
  openStore(folder, url, { histories, skipOf, postgresUpgrade, clock });

/** Recovers a damaged data folder or, given `backup`, goes back to that file. Gives a report for the operator. */
export async function repairAppStore(folder: string, backup?: string): Promise<string[]> {
  const { repair } = await import('../store/lowdb/repair.ts');
  const rules = recoveryRules();
  const collections = [...rules.collections, devices, receipts, jobRecords];
  return repair(folder, { histories, skipOf, rules: { ...rules, collections }, backup });
}
