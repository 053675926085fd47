import { bind } from '../schema/bind.ts';
import { maxFieldErrors, type ResponseError, Unreadable } from '../schema/errors.ts';
import { limits } from '../schema/limits.ts';
import type { Message, RequestOf, ResponseOf } from '../schema/message.ts';
import { validate } from '../schema/validate.ts';
import type { Call } from './call.ts';
import { HttpError, refuseInvalid } from './errors.ts';
import type { Handler } from './handler.ts';
import { isFromThisComputer } from './provenance.ts';

/** Runs before a body is read, for messages and endpoints alike, and refuses by throwing. */
export type Guard = (call: Call, access: string) => void | Promise<void>;

/** Sees each valid request before its handler. It may change it, or refuse by throwing. */
export type RequestFilter<M extends Message = Message> = (
  request: RequestOf<M>,
  call: Call,
) => void | Promise<void>;

/** Sees each response before the commit. It may change it, or undo the call by throwing. */
export type ResponseFilter<M extends Message = Message> = (
  response: ResponseOf<M>,
  call: Call,
) => void | Promise<void>;

/**
 * Wraps the handlers of a whole call, between the two kinds of filter. It gives one response for each of
 * `call.requests`, from `next` or from elsewhere.
 */
export type Interceptor = (
  call: Call,
  next: () => Promise<readonly unknown[]>,
) => Promise<readonly unknown[]>;

/** What every way in shares: guard, then validate, filters, handler and commit. */
export class Pipeline {
  readonly guards: Guard[] = [];
  readonly requestFilters: RequestFilter[] = [];
  readonly responseFilters: ResponseFilter[] = [];
  readonly interceptors: Interceptor[] = [];

  constructor(private readonly clock: () => number) {}

  async admit(call: Call, access: string): Promise<void> {
    if (this.guards.length === 0) keepToThisComputer(call, access);
    for (const guard of this.guards) {
      const deciding = guard(call, access);
      if (deciding) await deciding;
    }
    call.lap('guard');
  }

  /** Takes an admitted call from what a codec decoded to committed `call.responses`. */
  async run(call: Call, message: Message, handler: Handler, decoded: unknown): Promise<void> {
    call.requests = call.batch
      ? bindBatch(message, decoded)
      : [bind(message.request, decoded) ?? bind(message.request, {})];
    call.lap('decode');
    refuseInvalid(this.brokenRules(call, message));
    call.lap('validate');

    try {
      for (const filter of this.requestFilters)
        for (const request of call.requests) await filter(request, call);
      const responses = await this.intercept(call, handler, 0);
      for (const filter of this.responseFilters)
        for (const response of responses) await filter(response, call);
      call.lap('handle');
      await call.commit();
      call.responses = responses;
    } catch (error) {
      await call.rollback();
      throw error;
    }
  }

  private brokenRules({ requests, batch }: Call, message: Message): ResponseError[] {
    const now = this.clock();
    if (!batch) return validate(message.request, requests[0], now);
    const errors: ResponseError[] = [];
    for (const [index, request] of requests.entries()) {
      if (errors.length >= maxFieldErrors) break;
      errors.push(...validate(message.request, request, now).map((error) => inEntry(error, index)));
    }
    return errors;
  }

  private intercept(call: Call, handler: Handler, index: number): Promise<readonly unknown[]> {
    const interceptor = this.interceptors[index];
    return interceptor
      ? interceptor(call, () => this.intercept(call, handler, index + 1))
      : handleAll(call, handler);
  }
}

/** Without a guard nobody can prove who they are, and the request log must not be open to the network. */
function keepToThisComputer(call: Call, access: string): void {
  if (access === 'public' || call.inProcess || isFromThisComputer(call.ctx.req)) return;
  throw new HttpError(
    403,
    'Forbidden',
    "Only this computer may call this. Declare access: 'public' on the message, or add a guard.",
  );
}

async function handleAll(call: Call, handler: Handler): Promise<unknown[]> {
  const responses: unknown[] = [];
  try {
    for (const request of call.requests) responses.push(await handler(request, call));
  } catch (thrown) {
    throw call.batch ? failedAt(responses.length, HttpError.from(thrown)) : thrown;
  }
  return responses;
}

function bindBatch(message: Message, decoded: unknown): unknown[] {
  if (Array.isArray(decoded) && decoded.length > limits.entries) {
    throw new Unreadable(`A batch may have at most ${limits.entries} entries, not ${decoded.length}.`);
  }
  return (bind(message.batch.request, decoded) ?? []) as unknown[];
}

const ofEntry = (index: number, text: string): string => `Entry ${index + 1} of the batch: ${text}`;

// Clients match on the bare field name, so the entry is named beside it.
const inEntry = (error: ResponseError, index: number): ResponseError => ({
  ...error,
  Message: ofEntry(index, error.Message),
  Meta: { AutoBatchIndex: String(index) },
});

// A 404 has no body, so a header names the entry too.
const failedAt = (index: number, { status, code, message, errors, headers, cause }: HttpError): HttpError =>
  new HttpError(status, code, ofEntry(index, message), {
    errors: errors.map((error) => inEntry(error, index)),
    headers: { ...headers, 'X-Batch-Index': String(index) },
    cause,
  });
