import { setImmediate } from 'node:timers';

export { setImmediate as yieldToEventLoop } from 'node:timers/promises';

const budgetMs = 10;

let startedAt: number | undefined;

/** Whether this iteration of the event loop has run for over 10 ms, counted from the first call within it. */
export function shouldYield(): boolean {
  if (startedAt !== undefined) return performance.now() - startedAt > budgetMs;
  startedAt = performance.now();
  setImmediate(() => (startedAt = undefined));
  return false;
}
