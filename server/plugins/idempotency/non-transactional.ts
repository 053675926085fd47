import type { Call } from '../../host/call.ts';
import type { Entry } from '../../store/driver.ts';
import { StoreUnavailable } from '../../store/errors.ts';
import { type Store, transact } from '../../store/store.ts';
import type { Attempt } from './attempt.ts';
import { type Receipt, receipts } from './records.ts';

// Work such as a backup or a restore cannot run inside a transaction, so its receipt cannot be part of one.

/** Another host did the work first. */
class AlreadyAnswered extends Error {
  constructor(readonly answer: string) {
    super('This request has been answered already.');
  }
}

const underWay = new WeakMap<Store, Map<string, Promise<unknown>>>();
const attempts = new WeakMap<Call, Attempt>();

const lasting = (attempt: Attempt, answer: string): Receipt => ({
  ...attempt.receiptFor(answer),
  OutlivesRestore: true,
});

// Deleting a backup or changing the settings may be the way out of a store's failure, so it must not stop them.
function ignoreUnavailable(error: unknown): undefined {
  if (!(error instanceof StoreUnavailable)) throw error;
}

/** Gives the answer that `work` gives, or gave under the same key. A retry that overlaps it waits for it. */
export async function onceWithoutTransaction(
  store: Store,
  attempt: Attempt,
  work: () => Promise<string>,
): Promise<string> {
  const running = underWay.get(store) ?? new Map<string, Promise<unknown>>();
  underWay.set(store, running);
  while (running.has(attempt.id)) await running.get(attempt.id)?.catch(() => undefined);
  const answer = replayOrDo(store, attempt, work).finally(() => running.delete(attempt.id));
  running.set(attempt.id, answer);
  return answer;
}

async function replayOrDo(store: Store, attempt: Attempt, work: () => Promise<string>): Promise<string> {
  const first = attempt.replay(await store.of(receipts).get(attempt.id).catch(ignoreUnavailable));
  if (first !== undefined) return first;
  attempts.set(attempt.call, attempt);
  try {
    const answer = await work();
    if (store.health().available)
      await transact(store, (tx) => tx.of(receipts).put(lasting(attempt, answer))).catch(ignoreUnavailable);
    return answer;
  } catch (error) {
    if (error instanceof AlreadyAnswered) return error.answer;
    throw error;
  }
}

/**
 * For a restore, once writers are shut out. Gives the way to make the entries that it must add: the receipts of
 * earlier restores and backups, and its own. Stored with the data, that one cannot be lost in a crash.
 */
export async function receiptsForRestore(store: Store, call: Call): Promise<(answer: string) => Entry[]> {
  const kept = (await store.of(receipts).all()).filter(({ OutlivesRestore }) => OutlivesRestore);
  // The answer to a batch is not known until its last entry is done.
  const attempt = call.batch ? undefined : attempts.get(call);
  const first = attempt?.replay(kept.find(({ Id }) => Id === attempt.id));
  if (first !== undefined) throw new AlreadyAnswered(first);
  return (answer) =>
    (attempt ? [...kept, lasting(attempt, answer)] : kept).map((receipt) => ({
      table: receipts.name,
      record: receipts.encode(receipt),
    }));
}
