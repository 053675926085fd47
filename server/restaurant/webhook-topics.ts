import { type WebhookTopic, webhookTopic } from '../plugins/webhooks/topics.ts';
import type { Dependencies } from './dependencies.ts';
import { KitchenTicket, TicketChanged } from './kitchen/contracts/tickets.ts';
import { tickets } from './kitchen/records.ts';
import { toKitchenTicket } from './kitchen/services/tickets.ts';
import { ProductChanged, ProductResponse } from './menu/contracts.ts';
import { products } from './menu/records.ts';
import { toProductResponse } from './menu/service.ts';
import { OrderChanged, OrderResponse } from './orders/contracts.ts';
import { orders } from './orders/records.ts';
import { describeSaved } from './orders/responses.ts';
import { loadOrder } from './orders/save-order.ts';

/** They have the names of the event stream's topics, and each record is as `GET` would give it. */
export const webhookTopics = ({ store, clock }: Dependencies): WebhookTopic[] => [
  webhookTopic(TicketChanged.name, tickets, KitchenTicket, toKitchenTicket),
  webhookTopic(OrderChanged.name, orders, OrderResponse, async ({ Id }, tx) => {
    const context = { store, tx, now: clock() };
    const order = await loadOrder(context, Id);
    return order && describeSaved(context, order);
  }),
  webhookTopic(ProductChanged.name, products, ProductResponse, (product) =>
    product.IsDeleted ? undefined : toProductResponse(product),
  ),
];
