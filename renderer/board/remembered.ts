import { useCallback, useState } from 'react';
import { pageName } from '../live/browser.ts';

const keyOf = (name: string): string => `ticketrail.1.${pageName}.${name}`;

export function readStored<T>(name: string, initial: T): T {
  try {
    return (JSON.parse(localStorage.getItem(keyOf(name)) ?? 'null') as T | null) ?? initial;
  } catch {
    return initial;
  }
}

export function store(name: string, value: unknown): void {
  try {
    localStorage.setItem(keyOf(name), JSON.stringify(value ?? null));
  } catch {
    // Then it lasts for as long as the page does.
  }
}

/** State that this page of this browser still has after a reload, where the browser lets it store anything. */
export function useRemembered<T>(name: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState(() => readStored(name, initial));
  const remember = useCallback(
    (next: T): void => {
      setValue(next);
      store(name, next);
    },
    [name],
  );
  return [value, remember];
}
