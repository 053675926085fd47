import { topic } from '../../schema/event.ts';
import { choice, date, dto, id, int, list, text, type ValueOf } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';
import { between, length, maxEntries, notEmpty } from '../../schema/rules.ts';

export const webhookLimits = {
  webhooks: 50,
  /** Deliveries of one webhook, by their state. */
  Waiting: 10_000,
  Delivered: 100,
  Failed: 1000,
} as const;

function isReceiverUrl(url = ''): boolean {
  try {
    const { protocol, username, password } = new URL(url);
    return /^https?:$/.test(protocol) && !username && !password;
  } catch {
    return false;
  }
}

export const webhookFields = {
  Url: text()
    .check(length(0, 2000), {
      code: 'InvalidUrl',
      demand: 'must be an http or https URL without a user name or password',
      holds: isReceiverUrl,
    })
    .example('https://example.com/events'),
  Topics: list(text())
    .check(notEmpty, maxEntries(100))
    .about('Of those that GET /webhooks lists')
    .example(['booking']),
};

const Secret = text().secret().about('Signs each delivery. It is not shown again');

const statusFields = {
  Id: id(),
  ...webhookFields,
  Waiting: int(),
  Failed: int(),
  Dropped: int().about(`Events that were left out, because ${webhookLimits.Waiting} deliveries were waiting`),
  Error: text().optional().about('Why its latest attempt failed, if it did'),
};

export const Webhook = dto('Webhook', statusFields);
export type Webhook = ValueOf<typeof Webhook>;

export const deliveryFields = {
  WebhookId: id(),
  MessageId: text().about('The header webhook-id'),
  Topic: text().example('booking'),
  RecordId: text().optional(),
  State: choice('Waiting', 'Delivered', 'Failed'),
  CreatedAt: date(),
  Attempts: int(),
  TriedAt: date().optional(),
  StatusCode: int().optional().about("Of the receiver's last answer").example(200),
  Error: text().optional().about('Why the last attempt failed'),
};

const listedFields = { Id: id(), ...deliveryFields };
const DeliverySummary = dto('WebhookDeliverySummary', listedFields);
export type DeliverySummary = ValueOf<typeof DeliverySummary>;

const Delivery = dto('WebhookDelivery', {
  ...listedFields,
  NextTryAt: date().optional().about('It may also have to wait for earlier deliveries'),
  Body: text(),
});

export const GetWebhooks = message('GetWebhooks', {
  summary: 'The webhooks, and the topics that they can have',
  route: 'GET /webhooks',
  response: dto('WebhooksResponse', { Webhooks: list(Webhook), Topics: list(text()) }),
});

export const GetWebhook = message('GetWebhook', {
  summary: 'One webhook',
  route: 'GET /webhooks/{Id}',
  request: { Id: id() },
  response: Webhook,
});

export const CreateWebhook = message('CreateWebhook', {
  summary: 'Have the events of some topics posted to a URL',
  route: 'POST /webhooks',
  creates: '/webhooks/{Id}',
  request: webhookFields,
  response: dto('NewWebhook', { Id: id(), Secret, ...webhookFields }),
});

export const UpdateWebhook = message('UpdateWebhook', {
  summary: 'Change the URL or the topics. Waiting deliveries go to the new URL',
  route: 'PUT /webhooks/{Id}',
  request: { Id: id(), ...webhookFields },
  response: Webhook,
});

export const DeleteWebhook = message('DeleteWebhook', {
  summary: 'Remove a webhook and its deliveries',
  route: 'DELETE /webhooks/{Id}',
  request: { Id: id() },
});

export const RotateWebhookSecret = message('RotateWebhookSecret', {
  summary: 'Make a new secret. For a day, deliveries are signed with the old one too',
  route: 'POST /webhooks/{Id}/secret',
  request: { Id: id() },
  response: dto('WebhookSecret', { Secret }),
});

export const TestWebhook = message('TestWebhook', {
  summary: 'Send a test event, once and at once',
  route: 'POST /webhooks/{Id}/test',
  request: { Id: id() },
  response: Delivery,
});

export const GetWebhookDeliveries = message('GetWebhookDeliveries', {
  summary: "A webhook's deliveries, newest first",
  route: 'GET /webhooks/{WebhookId}/deliveries',
  request: {
    WebhookId: id(),
    State: deliveryFields.State.optional(),
    Page: int().default(1).check(between(1, 1_000_000)),
    Size: int().default(50).check(between(1, 1000)),
  },
  response: dto('WebhookDeliveriesResponse', { Deliveries: list(DeliverySummary), Total: int() }),
});

const ofWebhook = { WebhookId: id(), Id: id() };

export const GetWebhookDelivery = message('GetWebhookDelivery', {
  summary: 'One delivery, with its body',
  route: 'GET /webhooks/{WebhookId}/deliveries/{Id}',
  request: ofWebhook,
  response: Delivery,
});

export const ResendWebhookDelivery = message('ResendWebhookDelivery', {
  summary: 'Send a delivery again now, with the same id and body',
  route: 'POST /webhooks/{WebhookId}/deliveries/{Id}/resend',
  request: ofWebhook,
});

export const WebhooksChanged = topic('webhooks', 'admin', dto('WebhooksChanged', {}));
