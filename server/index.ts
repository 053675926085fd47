export { Client, ServiceError } from './client/client.ts';
export type { Call } from './host/call.ts';
export { found, HttpError } from './host/errors.ts';
export { endpoint, handle, type Service } from './host/handler.ts';
export { AppSelfHost, type Plugin } from './host/host.ts';
export { bool, choice, date, dto, id, int, list, map, number, text } from './schema/field.ts';
export { message } from './schema/message.ts';
