import type { App } from '../server/app/app.ts';

/** How the host is doing, in the few words that a tray has room for. */
export interface Condition {
  readonly summary: string;
  /** Absent while it is not listening. */
  readonly url?: string;
  readonly isShared: boolean;
  /** Why it cannot take tickets, unless the operator stopped it. */
  readonly failure?: string;
}

const checkEveryMs = 2000;

function conditionOf({ hosting, store }: App): Condition {
  const { Url: url, IsShared: isShared, ListenProblem } = hosting.status();
  const { available, warnings } = store.health();
  if (ListenProblem) return { summary: 'Cannot listen', isShared, failure: ListenProblem.Message };
  if (!url) return { summary: 'Stopped', isShared };
  if (!available) {
    const failure = warnings.map(({ problem, advice }) => `${problem} ${advice}`)[0];
    return {
      summary: 'Cannot save tickets',
      url,
      isShared,
      failure: failure ?? 'The store is out of reach.',
    };
  }
  return { summary: isShared ? `Shared, and listening on ${url}` : `Listening on ${url}`, url, isShared };
}

/** Tells `listener` now, and after each change. Gives the way to stop. */
export function watchCondition(
  restaurant: App,
  listener: (condition: Condition, before?: Condition) => void,
): () => void {
  let last: Condition | undefined;
  let isWatching = true;
  const check = (): void => {
    if (!isWatching) return;
    const [before, condition] = [last, conditionOf(restaurant)];
    last = condition;
    if (JSON.stringify(condition) !== JSON.stringify(before)) listener(condition, before);
  };
  restaurant.supervisor.onChange(check);
  // A store does not announce its health.
  const timer = setInterval(check, checkEveryMs);
  check();
  return () => {
    isWatching = false;
    clearInterval(timer);
  };
}
