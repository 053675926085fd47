import { setImmediate } from 'node:timers';

const shareMs = 10;

let beganAt: number | undefined;

/** Whether this turn of the event loop has gone on for long enough since it was first asked. */
export function isTurnSpent(): boolean {
  if (beganAt !== undefined) return performance.now() - beganAt > shareMs;
  beganAt = performance.now();
  setImmediate(() => (beganAt = undefined));
  return false;
}
