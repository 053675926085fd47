import { ServiceError } from '../../../server/client/client.ts';
import { active } from '../../../server/restaurant/contracts.ts';
import { tableNumberIn } from '../../../server/restaurant/dish.ts';
import { AddOrderItems, Order, type OrderResponse } from '../../../server/restaurant/orders/contracts.ts';
import { client } from '../../live/api.ts';
import { randomId } from '../../live/browser.ts';
import { explain, pageFaultIn } from '../../live/errors.ts';
import { onStreamState } from '../../live/stream.ts';
import { toast } from '../../ui/toast.tsx';
import { coursesOf, type Draft, isHeld, itemsOf } from './draft.ts';
import { titleOf } from './labels.ts';
import { t } from './messages/index.ts';
import type { Server } from './server.ts';

/** An order that the host has not confirmed. It never changes what it sends, nor its Idempotency-Key. */
export interface OutboxEntry {
  readonly key: string;
  readonly draft: Draft;
  readonly serverId?: number;
  readonly server?: string;
  readonly postedAt: number;
  /** Why the host will never take it. */
  readonly refusal?: string;
  /** What went wrong in this page at the last try. It is tried again all the same. */
  readonly fault?: string;
  /** It waited so long that its guests may have gone, so the waiter must confirm it. */
  readonly isOverdue?: boolean;
  /** The browser was paired anew since. The host knows a key only from the same device, so the waiter must confirm it. */
  readonly isInDoubt?: boolean;
  /** The browser would not store it, so it lasts only as long as the page. */
  readonly isUnsaved?: boolean;
}

// One item each, so that two tabs cannot write over each other's.
const prefix = 'ticketrail.1.outbox.';
const retryMs = 2000;
const timeoutMs = 15_000;
const overdueMs = 2 * 60 * 60_000;
/** Like a failure of the host, these are worth another try: not paired just now, too slow, too many requests. */
const retriedStatuses = [401, 403, 408, 429];

const unsaved = new Map<string, OutboxEntry>();
const listeners = new Set<() => void>();
let entries: readonly OutboxEntry[] = [];
let isDelivering = false;

function stored(): OutboxEntry[] {
  try {
    const names = Object.keys(localStorage).filter((name) => name.startsWith(prefix));
    return names.flatMap(
      (name) => (JSON.parse(localStorage.getItem(name) ?? 'null') as OutboxEntry | null) ?? [],
    );
  } catch {
    return [];
  }
}

function reread(): void {
  const saved = stored().filter(({ key }) => !unsaved.has(key));
  entries = [...saved, ...unsaved.values()].sort((a, b) => a.postedAt - b.postedAt);
  for (const listener of listeners) listener();
}

function keep(entry: OutboxEntry): void {
  try {
    localStorage.setItem(prefix + entry.key, JSON.stringify({ ...entry, isUnsaved: undefined }));
    unsaved.delete(entry.key);
  } catch {
    unsaved.set(entry.key, { ...entry, isUnsaved: true });
  }
  reread();
}

export function discard({ key }: OutboxEntry): void {
  unsaved.delete(key);
  if (stored().some((entry) => entry.key === key)) localStorage.removeItem(prefix + key);
  reread();
}

// One try only, so that none follows a discard. Without a CreationDate, since a phone whose clock is fast would be refused.
function transmit({ key, draft, serverId, server }: OutboxEntry): Promise<OrderResponse> {
  const food = {
    Items: itemsOf(draft),
    Allergies: draft.allergies?.length ? [...draft.allergies] : undefined,
  };
  const options = { idempotencyKey: key, signal: AbortSignal.timeout(timeoutMs) };
  if (draft.order) return client.send(AddOrderItems, { OrderId: draft.order.id, ...food }, options);
  const Table = draft.table?.trim() || undefined;
  const order = {
    ...food,
    ...(!draft.takeaway && { Table, TableNumber: tableNumberIn(Table) ?? draft.tableNumber }),
    IsTakeAway: draft.takeaway,
    Status: active,
    ServerId: serverId,
    Server: server,
    Guest: draft.guest?.trim() || undefined,
    Notes: draft.notes?.trim() || undefined,
  };
  return client.send(Order, order, options);
}

function refusalOf({ draft }: OutboxEntry, error: unknown): string | undefined {
  if (!(error instanceof ServiceError) || error.status >= 500 || retriedStatuses.includes(error.status))
    return undefined;
  if (error.status === 404) return t('unsent.orderDeleted');
  const gone = error.errors.find(({ ErrorCode }) => ErrorCode === 'UnknownProduct');
  const line = gone && draft.lines[Number(/\d+/.exec(gone.FieldName))];
  return line ? t('unsent.dishDeleted', { dish: line.name }) : explain(error);
}

/** Gives false if it has to be tried again. */
async function deliver(entry: OutboxEntry): Promise<boolean> {
  const { draft } = entry;
  try {
    const order = titleOf(await transmit(entry));
    discard(entry);
    const held = coursesOf(draft).filter((course) => isHeld(draft, course)).length;
    toast(held > 0 ? t('sentWithHeld', { order, held }) : t('sent', { order }));
    return true;
  } catch (error) {
    const refusal = refusalOf(entry, error);
    const fault = pageFaultIn(error) && explain(error);
    const isStillWanted = entries.some(({ key }) => key === entry.key);
    if (isStillWanted && (refusal || fault !== entry.fault)) keep({ ...entry, refusal, fault });
    return refusal !== undefined;
  }
}

export const awaitsConfirmation = ({ refusal, isOverdue, isInDoubt }: OutboxEntry): boolean =>
  !refusal && Boolean(isOverdue || isInDoubt);

const nextEntry = (): OutboxEntry | undefined =>
  entries.find((entry) => !entry.refusal && !awaitsConfirmation(entry));

/** One at a time, so that the kitchen gets them in the order in which they were taken. */
async function deliverAll(): Promise<void> {
  if (isDelivering) return;
  isDelivering = true;
  for (let entry = nextEntry(); entry; entry = nextEntry()) {
    if (Date.now() - entry.postedAt > overdueMs) keep({ ...entry, isOverdue: true });
    else if (!(await deliver(entry))) break;
  }
  isDelivering = false;
}

export function post(draft: Draft, { ServerId, Server }: Server): void {
  keep({ key: randomId(), draft, serverId: ServerId, server: Server, postedAt: Date.now() });
  void deliverAll();
}

export function doubtUnsent(): void {
  for (const entry of stored()) keep({ ...entry, isInDoubt: true });
}

export function sendAnyway(entry: OutboxEntry): void {
  keep({ ...entry, isOverdue: false, isInDoubt: false, postedAt: Date.now() });
  void deliverAll();
}

export const outbox = (): readonly OutboxEntry[] => entries;

/** Delivers for as long as somebody watches. */
export function watchOutbox(listener: () => void): () => void {
  const retry = (): void => void deliverAll();
  const timer = setInterval(retry, retryMs);
  const unsubscribe = onStreamState(retry);
  listeners.add(listener);
  addEventListener('storage', reread);
  reread();
  retry();
  return () => {
    clearInterval(timer);
    unsubscribe();
    listeners.delete(listener);
    removeEventListener('storage', reread);
  };
}
