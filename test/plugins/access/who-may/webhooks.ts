export const operations = [
  ['admin', 'GetWebhooks, GetWebhook, CreateWebhook, UpdateWebhook, DeleteWebhook, RotateWebhookSecret'],
  ['admin', 'TestWebhook, GetWebhookDeliveries, GetWebhookDelivery, ResendWebhookDelivery'],
];

export const topics = [['admin', 'webhooks']];
