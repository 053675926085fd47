/** The cache's address cannot be used. The message does not quote it, since it may hold a password. */
export class CacheRefused extends Error {
  override readonly name = 'CacheRefused';
}

export function refuseAddress(form: string): never {
  throw new CacheRefused(`The cache address must look like ${form}. Leave it out to cache in memory.`);
}

export interface CloudAddress {
  readonly table: string;
  readonly user: string;
  readonly password: string;
  readonly endpoint?: string | undefined;
}

const isHttp = (address: string): boolean => {
  try {
    return /^https?:$/.test(new URL(address).protocol);
  } catch {
    return false;
  }
};

/** Refuses an unknown parameter, since a misspelt `endpoint` would send the values to the real cloud. */
export function cloudAddress(url: URL, form: string, ...parameters: string[]): CloudAddress {
  const known = ['namespace', 'endpoint', ...parameters];
  const endpoint = url.searchParams.get('endpoint') ?? undefined;
  const hasMore = url.port || url.hash || url.pathname.length > 1;
  if (hasMore || [...url.searchParams.keys()].some((name) => !known.includes(name))) refuseAddress(form);
  if (endpoint !== undefined && !isHttp(endpoint)) refuseAddress(form);
  const [user, password] = [decodeURIComponent(url.username), decodeURIComponent(url.password)];
  return { table: url.hostname, user, password, endpoint };
}
