import { type ErrorResponse, type ResponseError, Unreadable } from '../schema/errors.ts';

export interface HttpErrorOptions {
  readonly errors?: readonly ResponseError[];
  readonly headers?: Readonly<Record<string, string | string[]>>;
  /** For the log; the caller never sees it. */
  readonly cause?: unknown;
}

/** An answer other than success. `code` becomes the ErrorCode and the HTTP reason phrase. */
export class HttpError extends Error {
  override readonly name = 'HttpError';
  readonly errors: readonly ResponseError[];
  readonly headers: Readonly<Record<string, string | string[]>>;

  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    { errors = [], headers = {}, cause }: HttpErrorOptions = {},
  ) {
    super(message, { cause });
    this.errors = errors;
    this.headers = headers;
  }

  /** Converts anything thrown into an answer. */
  static from(thrown: unknown): HttpError {
    if (thrown instanceof HttpError) return thrown;
    if (thrown instanceof Unreadable) {
      return new HttpError(400, thrown.name, thrown.message, { errors: thrown.errors });
    }
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    const code = error.name === 'Error' ? error.constructor.name : error.name;
    // As in Koa, a message goes out only if its error says so: others may hold paths or SQL.
    if ('expose' in error && error.expose && 'status' in error && typeof error.status === 'number') {
      return new HttpError(error.status, code, error.message, { cause: error });
    }
    return new HttpError(500, code, "The service failed. The host's log has the cause.", { cause: error });
  }

  toResponse(): ErrorResponse {
    const Errors = this.errors.length > 0 ? [...this.errors] : undefined;
    return { ResponseStatus: { ErrorCode: this.code, Message: this.message, Errors } };
  }
}

/** Throws a 400 that lists `errors`, if there are any. The first gives the code and the message. */
export function refuseInvalid(errors: readonly ResponseError[]): void {
  const [first] = errors;
  if (first) throw new HttpError(400, first.ErrorCode, first.Message, { errors });
}

/** Gives the value, or throws a 404. */
export function found<T>(value: T | undefined | null): T {
  if (value == null) throw new HttpError(404, 'NotFound', 'There is nothing with that id.');
  return value;
}
