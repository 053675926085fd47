import { AsyncLocalStorage } from 'node:async_hooks';
import type { Call } from './call.ts';

/** The call whose handler is running, on a host that has asked for it with `trackCalls`. */
export const currentCall = new AsyncLocalStorage<Call>();

/** Inside a handler, waits for its commit and does nothing if it fails. Anywhere else, does `work` at once. */
export function afterCurrentCall(work: () => void): void {
  const call = currentCall.getStore();
  // A timer that a handler started still sees its call, long after that has ended.
  if (call?.transactions.isOpen) call.afterCommit(work);
  else work();
}

/** A second transaction would wait for the handler's own, and if the handler waited for it, no write would ever end. */
export function refuseInsideTransaction(what: string, instead: string): void {
  const transactions = currentCall.getStore()?.transactions;
  if (transactions?.isOpen && !transactions.isEmpty)
    throw new Error(`${what} cannot be used while this call has a transaction. Use ${instead}.`);
}
