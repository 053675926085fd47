import { Mirror } from '../../store/mirror.ts';
import type { Store } from '../../store/store.ts';
import { type DeliveryRecord, deliveryRecords } from './records.ts';

/** The deliveries in memory, as this host last heard of them. */
export class DeliveryLog extends Mirror<DeliveryRecord> {
  /** By webhook, the ids of its waiting deliveries, since every event asks how many there are. */
  private readonly waiting = new Map<number, Set<number>>();

  constructor(store: Store) {
    super(store, deliveryRecords);
    this.onChange((id) => {
      if (id === undefined) this.waiting.clear();
      for (const changed of id === undefined ? this.all().map(({ Id }) => Id) : [id]) this.recount(changed);
    });
  }

  /** Oldest first. */
  of(webhookId: number): DeliveryRecord[] {
    return this.all().filter(({ WebhookId }) => WebhookId === webhookId);
  }

  countWaiting(webhookId: number): number {
    return this.waiting.get(webhookId)?.size ?? 0;
  }

  private recount(id: number): void {
    const delivery = this.get(id);
    if (delivery?.State !== 'Waiting') return this.waiting.forEach((ids) => ids.delete(id));
    this.waiting.set(delivery.WebhookId, (this.waiting.get(delivery.WebhookId) ?? new Set<number>()).add(id));
  }
}
