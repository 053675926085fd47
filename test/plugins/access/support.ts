import { onTestFinished } from 'vitest';
import { startApp } from '../../support/app.ts';

/** An app for one test, with a clock that moves only by `wait`. */
export async function startStill(options = {}) {
  let now = Date.UTC(2030, 0, 1, 18);
  const app = await startApp({ clock: () => now, ...options });
  let closed;
  const close = () => (closed ??= app.close());
  onTestFinished(close);
  return { ...app, close, now: () => now, wait: (ms) => (now += ms) };
}

export const ticket = { tableNumber: 4, orders: [{ name: 'Soup', quantity: 1 }] };
