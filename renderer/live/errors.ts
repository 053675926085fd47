import { ConnectionError, ServiceError } from '../../server/client/errors.ts';
import { t } from './messages/index.ts';

/** For a promise of `fetch` or of a body. They fail with a TypeError, just as a fault in the page does. */
export const overNetwork = <T>(step: Promise<T>): Promise<T> =>
  step.catch((cause: unknown) => {
    throw new ConnectionError(`No answer from the host (${messageOf(cause)}).`);
  });

const isTimeout = (error: unknown): boolean =>
  error instanceof DOMException && ['AbortError', 'TimeoutError'].includes(error.name);

/** The error that the page's own code ran into, if that is what went wrong. */
export function pageFaultIn(error: unknown): Error | undefined {
  // The client reports whatever goes wrong around a request as a ConnectionError.
  if (error instanceof ConnectionError) return pageFaultIn(error.cause);
  const isFault = [TypeError, ReferenceError, RangeError, DOMException].some((kind) => error instanceof kind);
  return isFault && !isTimeout(error) ? (error as Error) : undefined;
}

/** The host did not answer, so a write may or may not have happened. */
export const isUnanswered = (error: unknown): boolean =>
  (error instanceof ConnectionError && !pageFaultIn(error)) || isTimeout(error);

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const explainPageFault = (fault: unknown): string => t('pageFault', { detail: messageOf(fault) });

export function explain(error: unknown): string {
  const fault = pageFaultIn(error);
  if (fault) return explainPageFault(fault);
  if (error instanceof ServiceError)
    return t(error.status >= 500 ? 'hostFailed' : 'hostRefused', { reason: error.message });
  return isUnanswered(error) ? t('unanswered') : messageOf(error);
}
