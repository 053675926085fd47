import type { Call } from '../../host/call.ts';
import { pageHeader } from '../pages/contracts.ts';

const pageFiles = /^\/(?:$|ui\/|console\/?$|favicon\.ico$)/i;
const theLog = /^(?:GetRequestLogs?|GetTraffic|GetSavedErrors)$/;

/**
 * Whether a call is only the host's pages, or a reader of the log, keeping up to date. Anyone can send the pages'
 * header, so it never hides a refusal, a failure, or a change made by anyone but an admin.
 */
export function isOwnTraffic({ ctx, caller, message }: Call, status: number): boolean {
  const page = ctx.req.headers[pageHeader];
  if (status === 401 || status === 403 || status >= 500) return false;
  if (page === 'console' && (caller?.may('admin') ?? true)) return true;
  if (!message)
    return ctx.method === 'GET' && (pageFiles.test(ctx.path) || (page !== undefined && status < 400));
  if (status >= 400) return false;
  // A page reads its data and checks in every few seconds, which would soon fill the log.
  if (page !== undefined && page !== 'pair')
    return (
      message.readOnly || (message.repeatable === true && !message.response && message.access !== 'admin')
    );
  return message.access === 'admin' && theLog.test(message.name);
}
