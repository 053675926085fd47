import { openLowdbStore } from './lowdb/index.ts';
import { type Store, StoreRefused } from './store.ts';

/** Opens the PostgreSQL database at `url` or, without one, the files in `folder`. */
export const openStore = (folder: string, url?: string): Promise<Store> =>
  url ? openDatabase(url) : openLowdbStore(folder);

/** Throws `StoreRefused` unless `url` is a database that can be opened. */
export const checkStore = async (url: string): Promise<void> => (await openDatabase(url)).close();

async function openDatabase(url: string): Promise<Store> {
  if (!/^postgres(ql)?:\/\//i.test(url)) {
    throw new StoreRefused(
      'The store address must start with postgres://. Leave it out to use the data folder.',
    );
  }
  const { openPostgresStore } = await import('./postgres/index.ts');
  return openPostgresStore(url);
}
