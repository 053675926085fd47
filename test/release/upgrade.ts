import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { backupOf } from './fixtures.ts';

export function upgradeBackupsIn(folder) {
  const backups = join(folder, 'backups');
  const names = existsSync(backups) ? readdirSync(backups) : [];
  return names.filter((name) => name.endsWith('-upgrade.backup')).map((name) => join(backups, name));
}

export const byTableAndId = (entries) =>
  Object.fromEntries(entries.map(({ table, record }) => [`${table} ${record.id}`, record]));

/** Reads a backup as docs/storage.md describes it, without the product's code. */
function readBackup(path) {
  const lines = String(gunzipSync(readFileSync(path)))
    .trimEnd()
    .split('\n');
  const [{ format, backup, store }, ...slices] = lines.map((line) => JSON.parse(line.slice(13)));
  return { format, backup, store, records: byTableAndId(slices.filter(Array.isArray).flat()) };
}

/** Every record, counter and receipt, as the release backed them up just before it was killed. */
export const releasedRecords = (store) => readBackup(backupOf(store)).records;

/** There is such a backup, and each is what the release would have written, so that the release can restore it. */
export function expectUpgradeBackup(folder, store) {
  const backups = upgradeBackupsIn(folder);
  expect(backups).not.toEqual([]);
  for (const path of backups) expect(readBackup(path)).toEqual(readBackup(backupOf(store)));
}
