import { toJson } from '../../formats/json.ts';
import type { Call } from '../../host/call.ts';
import type { Plugin } from '../../host/host.ts';
import { bind } from '../../schema/bind.ts';
import type { Message } from '../../schema/message.ts';
import type { Store } from '../../store/store.ts';
import { ClockWatch } from '../clock/watch.ts';
import { Attempt, hash, idempotencyKeyOf, keptMs } from './attempt.ts';
import { onceWithoutTransaction } from './non-transactional.ts';
import { receipts } from './records.ts';

type Next = () => Promise<readonly unknown[]>;

/**
 * Does a write once however often it is sent with the same Idempotency-Key, and repeats its first answer. The
 * receipt is part of the write's own transaction, so neither can exist without the other.
 */
export const idempotency =
  (store: Store, sharedWatch?: ClockWatch): Plugin =>
  (host) => {
    const watch = sharedWatch ?? new ClockWatch(store, host.clock);
    if (!sharedWatch) host.every(1000, () => watch.check());
    host
      .every(10 * 60_000, () => expireReceipts(store, watch))
      .intercept((call, next) => {
        const { message } = call;
        // The outer call's receipt covers what `call.send` does.
        if (!message || message.readOnly || message.repeatable || call.depth > 0) return next();
        const key = idempotencyKeyOf(call);
        if (!key) return next();
        return once(store, new Attempt(call, key, fingerprintOf(call, message), host.clock()), message, next);
      });
  };

export const expireReceipts = (store: Store, watch: ClockWatch): Promise<void> =>
  store.expire(receipts, Math.max(0, watch.timeForAge(keptMs)));

async function once(
  store: Store,
  attempt: Attempt,
  message: Message,
  next: Next,
): Promise<readonly unknown[]> {
  const type = message.batch.response;
  let responses: readonly unknown[] | undefined;
  const work = async (): Promise<string> => toJson((responses = await next()), type);
  const answer = await (message.nonTransactional ? onceWithoutTransaction : onceInTransaction)(
    store,
    attempt,
    work,
  );
  return responses ?? (bind(type, JSON.parse(answer)) as unknown[]);
}

async function onceInTransaction(
  store: Store,
  attempt: Attempt,
  work: () => Promise<string>,
): Promise<string> {
  const stored = (await attempt.call.transaction(store)).of(receipts);
  const first = attempt.replay(await stored.get(attempt.id));
  if (first !== undefined) return first;
  const answer = await work();
  await stored.put(attempt.receiptFor(answer));
  return answer;
}

// Of the bound request, so that a retry may differ in spelling or format.
function fingerprintOf({ requests, verb, body }: Call, message: Message): string {
  const file = message.upload ? (body?.toString('base64') ?? '') : '';
  const route = message.routes.length > 0 ? verb : '';
  return hash(message.name, route, toJson(requests, message.batch.request), file).toString('base64url');
}
