import type { Plugin } from '../../host/host.ts';
import type { Store } from '../../store/store.ts';
import { Backups } from './backups.ts';
import { backupsOf } from './service.ts';

/** Takes a backup each day into `folder`/backups, and serves `/backups` to take, download and restore them. */
export const backups =
  (store: Store, folder: string): Plugin =>
  (host) => {
    const keeper = new Backups(store, folder, host.clock);
    host
      .add(backupsOf(keeper, []))
      .every(60_000, () => keeper.takeDaily())
      // Added last so that it runs first, since it cuts short a daily backup that `every` would wait for.
      .onClose(() => keeper.close());
  };
