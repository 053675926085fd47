import type { ResponseError } from '../schema/errors.ts';

/** The request was refused. `code` is its ErrorCode, and `errors` has each field at fault. */
export class ServiceError extends Error {
  override readonly name = 'ServiceError';

  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly errors: readonly ResponseError[] = [],
    /** From the Retry-After header. */
    readonly retryAfterSeconds?: number,
  ) {
    super(message);
  }
}

/** No answer of the host's arrived whole, so a write may or may not have happened. */
export class ConnectionError extends Error {
  override readonly name = 'ConnectionError';

  /** From what `fetch` threw, which keeps the system's reason one level down. */
  static unanswered(url: string, cause: unknown): ConnectionError {
    const { code, message } = ((cause as Error).cause ?? cause) as { code?: string; message?: string };
    return new ConnectionError(`No answer from ${url || 'the host'} (${code ?? message}).`, { cause });
  }
}
