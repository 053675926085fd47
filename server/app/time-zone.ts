import type { AppSelfHost } from '../host/host.ts';
import { preferences } from '../restaurant/preferences/records.ts';
import { isTimeZone } from '../restaurant/preferences/rules.ts';
import { Mirror } from '../store/mirror.ts';
import type { Store } from '../store/store.ts';

/** Keeps the host's time zone at the restaurant's, whichever host or restore changes that. */
export function followTimeZone(host: Pick<AppSelfHost, 'wire'>, store: Store): Promise<void> {
  const mirror = new Mirror(store, preferences);
  mirror.onChange(() => {
    const name = mirror.all()[0]?.TimeZone;
    // A host with newer zone data may have saved a name that this one does not know.
    host.wire = { ...host.wire, timeZone: name && isTimeZone(name) ? name : undefined };
  });
  return mirror.load();
}
