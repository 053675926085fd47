import { ServiceError } from '../../../server/client/client.ts';
import { active } from '../../../server/restaurant/contracts.ts';
import { AddOrderItems, Order, type OrderResponse } from '../../../server/restaurant/orders/contracts.ts';
import { client } from '../../live/api.ts';
import { randomId } from '../../live/browser.ts';
import { onStreamState } from '../../live/stream.ts';
import { toast } from '../../ui/toast.tsx';
import { type Draft, titleOf } from './draft.ts';

/** An order that the host has not confirmed. It never changes what it sends, nor its Idempotency-Key. */
export interface Letter {
  readonly key: string;
  readonly draft: Draft;
  readonly serverId?: number;
  readonly postedAt: number;
  /** Why the host will never take it. */
  readonly refusal?: string;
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
/** Besides the host's own failures, these pass: not paired just now, too slow, too many. */
const passingStatuses = [401, 403, 408, 429];

const unsaved = new Map<string, Letter>();
const listeners = new Set<() => void>();
let letters: readonly Letter[] = [];
let isDelivering = false;

function stored(): Letter[] {
  try {
    const names = Object.keys(localStorage).filter((name) => name.startsWith(prefix));
    return names.flatMap((name) => (JSON.parse(localStorage.getItem(name) ?? 'null') as Letter | null) ?? []);
  } catch {
    return [];
  }
}

function reread(): void {
  const saved = stored().filter(({ key }) => !unsaved.has(key));
  letters = [...saved, ...unsaved.values()].sort((a, b) => a.postedAt - b.postedAt);
  for (const listener of listeners) listener();
}

function keep(letter: Letter): void {
  try {
    localStorage.setItem(prefix + letter.key, JSON.stringify({ ...letter, isUnsaved: undefined }));
    unsaved.delete(letter.key);
  } catch {
    unsaved.set(letter.key, { ...letter, isUnsaved: true });
  }
  reread();
}

export function discard({ key }: Letter): void {
  unsaved.delete(key);
  if (stored().some((letter) => letter.key === key)) localStorage.removeItem(prefix + key);
  reread();
}

// One try only, so that none follows a discard. Without a CreationDate, since a phone whose clock is fast would be refused.
function transmit({ key, draft, serverId }: Letter): Promise<OrderResponse> {
  const Items = draft.lines.map(({ productId, quantity, notes }) => ({
    Product: { Id: productId },
    Quantity: quantity,
    Notes: notes,
  }));
  const options = { idempotencyKey: key, signal: AbortSignal.timeout(timeoutMs) };
  if (draft.order) return client.send(AddOrderItems, { OrderId: draft.order.id, Items }, options);
  const place = { IsTakeAway: draft.takeaway, TableNumber: draft.takeaway ? undefined : draft.tableNumber };
  return client.send(Order, { ...place, Status: active, ServerId: serverId, Items }, options);
}

function refusalOf({ draft }: Letter, error: unknown): string | undefined {
  if (!(error instanceof ServiceError) || error.status >= 500 || passingStatuses.includes(error.status))
    return undefined;
  if (error.status === 404) return 'The order that it adds to was deleted.';
  const gone = error.errors.find(({ ErrorCode }) => ErrorCode === 'UnknownProduct');
  const line = gone && draft.lines[Number(/\d+/.exec(gone.FieldName))];
  return line ? `${line.name} is no longer on the menu.` : error.message;
}

/** Gives false if the host could not be reached. */
async function deliver(letter: Letter): Promise<boolean> {
  try {
    const { Number: number } = await transmit(letter);
    discard(letter);
    toast(`Sent: ${titleOf({ ...letter.draft, order: { id: 0, number } })}`);
    return true;
  } catch (error) {
    const refusal = refusalOf(letter, error);
    if (refusal && letters.some(({ key }) => key === letter.key)) keep({ ...letter, refusal });
    return refusal !== undefined;
  }
}

export const awaitsConfirmation = ({ refusal, isOverdue, isInDoubt }: Letter): boolean =>
  !refusal && Boolean(isOverdue || isInDoubt);

const nextLetter = (): Letter | undefined =>
  letters.find((letter) => !letter.refusal && !awaitsConfirmation(letter));

/** One at a time, so that the kitchen gets them in the order in which they were taken. */
async function deliverAll(): Promise<void> {
  if (isDelivering) return;
  isDelivering = true;
  for (let letter = nextLetter(); letter; letter = nextLetter()) {
    if (Date.now() - letter.postedAt > overdueMs) keep({ ...letter, isOverdue: true });
    else if (!(await deliver(letter))) break;
  }
  isDelivering = false;
}

export function post(draft: Draft, serverId?: number): void {
  keep({ key: randomId(), draft, serverId, postedAt: Date.now() });
  void deliverAll();
}

export function doubtUnsent(): void {
  for (const letter of stored()) keep({ ...letter, isInDoubt: true });
}

export function sendAnyway(letter: Letter): void {
  keep({ ...letter, isOverdue: false, isInDoubt: false, postedAt: Date.now() });
  void deliverAll();
}

export const outbox = (): readonly Letter[] => letters;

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
