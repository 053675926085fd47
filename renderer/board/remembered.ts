import { useState } from 'react';
import { pageName } from '../live/browser.ts';

/** State that this page of this browser still has after a reload, where the browser lets it store anything. */
export function useRemembered<T>(name: string, initial: T): [T, (value: T) => void] {
  const key = `ticketrail.1.${pageName}.${name}`;
  const [value, setValue] = useState((): T => {
    try {
      return (JSON.parse(localStorage.getItem(key) ?? 'null') as T | null) ?? initial;
    } catch {
      return initial;
    }
  });

  function remember(next: T): void {
    setValue(next);
    try {
      localStorage.setItem(key, JSON.stringify(next ?? null));
    } catch {
      // Then it lasts for as long as the page does.
    }
  }
  return [value, remember];
}
