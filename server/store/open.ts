import { openLowdbStore } from './lowdb/index.ts';
import { type Store, StoreRefused } from './store.ts';

/** Opens the PostgreSQL database at `url` or, without one, the files in `folder`. */
export async function openStore(folder: string, url?: string): Promise<Store> {
  if (!url) return openLowdbStore(folder);
  if (!/^postgres(ql)?:\/\//i.test(url)) {
    throw new StoreRefused(
      'The store address must start with postgres://. Leave it out to use the data folder.',
    );
  }
  const { openPostgresStore } = await import('./postgres/index.ts');
  return openPostgresStore(url);
}
