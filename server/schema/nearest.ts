import { distance } from 'fastest-levenshtein';

/** Without letter case and separators, so that `require_key`, `require-key` and `RequireKey` are one. */
export const spellingKey = (name: string): string => name.toLowerCase().replace(/[\s_.-]/g, '');

/** The name among `known` that `typed` was most likely meant to be, however far off that is. */
export function nearest(typed: string, known: readonly string[]): string | undefined {
  const key = spellingKey(typed.slice(0, 200));
  const scores = known.map(spellingKey).map((other) => {
    const isPart = key.length > 2 && (other.includes(key) || key.includes(other));
    return distance(key, other) / Math.max(key.length, other.length) / (isPart ? 2 : 1);
  });
  return known[scores.indexOf(Math.min(...scores))];
}
