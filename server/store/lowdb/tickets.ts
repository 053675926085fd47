import { queueOrder } from '../../restaurant/queries.ts';
import type { TicketRecord } from '../../restaurant/records.ts';
import { Blocks } from './blocks.ts';

const CHUNK = 256;

/** The position of the first item that is not before the one sought. */
function seek<T>(items: readonly T[], isBefore: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Tickets in `queueOrder`, in short chunks, so that taking the first does not move all the others. */
class Queue {
  readonly #chunks: TicketRecord[][] = [];

  add(ticket: TicketRecord): void {
    const { at, chunk, position } = this.#place(ticket);
    if (!chunk) return void this.#chunks.push([ticket]);
    chunk.splice(position, 0, ticket);
    if (chunk.length >= 2 * CHUNK) this.#chunks.splice(at + 1, 0, chunk.splice(CHUNK));
  }

  remove(ticket: TicketRecord): void {
    const { at, chunk, position } = this.#place(ticket);
    chunk?.splice(position, 1);
    if (chunk?.length === 0) this.#chunks.splice(at, 1);
  }

  first(isFree: (ticket: TicketRecord) => boolean): TicketRecord | undefined {
    for (const chunk of this.#chunks) {
      const ticket = chunk.find(isFree);
      if (ticket) return ticket;
    }
    return undefined;
  }

  #place(ticket: TicketRecord): { at: number; chunk?: TicketRecord[]; position: number } {
    const isBefore = (other?: TicketRecord): boolean => other !== undefined && queueOrder(other, ticket) < 0;
    const at = Math.min(
      seek(this.#chunks, (chunk) => isBefore(chunk[chunk.length - 1])),
      this.#chunks.length - 1,
    );
    const chunk = this.#chunks[at];
    return { at, chunk, position: chunk ? seek(chunk, isBefore) : 0 };
  }
}

/** Adds the two indexes that transactions need. Both cover the working set only. */
export class Tickets extends Blocks<TicketRecord> {
  readonly queued = new Queue();
  readonly #ofOrder = new Map<number, readonly TicketRecord[]>();

  override set(id: number, ticket: TicketRecord | undefined): void {
    const old = this.get(id);
    if (old?.state === 'Queued') this.queued.remove(old);
    if (old?.orderId !== undefined) {
      const others = this.ofOrder(old.orderId).filter((other) => other !== old);
      if (others.length > 0) this.#ofOrder.set(old.orderId, others);
      else this.#ofOrder.delete(old.orderId);
    }
    super.set(id, ticket);
    if (ticket?.state === 'Queued') this.queued.add(ticket);
    if (ticket?.orderId !== undefined)
      this.#ofOrder.set(ticket.orderId, this.ofOrder(ticket.orderId).concat(ticket));
  }

  ofOrder(orderId: number): readonly TicketRecord[] {
    return this.#ofOrder.get(orderId) ?? [];
  }
}
