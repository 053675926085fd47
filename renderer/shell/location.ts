import { useSyncExternalStore } from 'react';

type Params = Readonly<Record<string, string | number | undefined>>;

/** The address of a view, for an `href`. */
export function linkTo(view: string, params: Params = {}): string {
  const query = new URLSearchParams(
    Object.entries(params).flatMap(([name, value]) =>
      value === undefined || value === '' ? [] : [[name, String(value)]],
    ),
  ).toString();
  return `#/${view}${query && `?${query}`}`;
}

function parse(hash: string): { view: string; params: URLSearchParams } {
  const [, view = '', query] = /^#\/([^?]*)\??(.*)$/.exec(hash) ?? [];
  return { view, params: new URLSearchParams(query) };
}

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

export const useLocation = (): ReturnType<typeof parse> =>
  parse(useSyncExternalStore(subscribe, () => location.hash));

/** A view's state that belongs in its address, so that it can be linked to and survives a reload. */
export function useParam(name: string): [string | undefined, (value: Params[string]) => void] {
  const set = (value: Params[string]): void => {
    const { view, params } = parse(location.hash);
    history.replaceState(null, '', linkTo(view, { ...Object.fromEntries(params), [name]: value }));
    dispatchEvent(new Event('hashchange'));
  };
  return [useLocation().params.get(name) ?? undefined, set];
}
