import { zoneOf } from '../formats/codec.ts';
import { type BindOptions, bind } from '../schema/bind.ts';
import { conform } from '../schema/conform.ts';
import { maxFieldErrors, type ResponseError, Unreadable } from '../schema/errors.ts';
import { limits } from '../schema/limits.ts';
import type { Message, RequestOf, ResponseOf } from '../schema/message.ts';
import { validate } from '../schema/validate.ts';
import { instantIn } from '../schema/zones.ts';
import type { Call } from './call.ts';
import { currentCall } from './current-call.ts';
import { HttpError, refuseInvalid } from './errors.ts';
import { type Handler, isStream } from './handler.ts';

/** Runs before a body is read, for messages and endpoints alike, and refuses by throwing, or by giving false or an error. */
export type Guard = (call: Call, access: string) => unknown;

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

/** The steps that HTTP and SOAP share: guard, then validate, filters, handler and commit. */
export class Pipeline {
  readonly guards: Guard[] = [];
  readonly requestFilters: RequestFilter[] = [];
  readonly responseFilters: ResponseFilter[] = [];
  readonly interceptors: Interceptor[] = [];
  tracksCalls = false;
  /** Stores the request of a queued message. The jobs plugin sets it. */
  enqueue?: Handler;

  constructor(private readonly clock: () => number) {}

  async admit(call: Call, access: string): Promise<void> {
    const deciding = this.ask(call, access, 0);
    if (deciding) await deciding;
    call.lap('guard');
  }

  /** Whether the guards would also grant a call another permission. It gives a promise only if a guard does. */
  allows(call: Call, access: string): boolean | Promise<boolean> {
    try {
      return (
        this.ask(call, access, 0)?.then(
          () => true,
          () => false,
        ) ?? true
      );
    } catch {
      return false;
    }
  }

  /** Takes an admitted call from what a codec decoded to committed `call.responses`. */
  async run(call: Call, message: Message, handler: Handler, decoded: unknown): Promise<void> {
    call.decoded = decoded;
    const options = this.bindOptions(call);
    call.requests = call.batch ? bindBatch(message, decoded, options) : [bindOne(message, decoded, options)];
    call.lap('decode');
    refuseInvalid(this.brokenRules(call, message));
    call.lap('validate');

    try {
      const responses = await this.tracking(call, () => this.handle(call, message, handler));
      call.lap('handle');
      await call.commit();
      call.responses = responses;
    } catch (error) {
      await call.rollback();
      throw error;
    }
  }

  /** Like `run`, for a call made by `call.send`. The outer call commits. */
  async runNested(call: Call, message: Message, handler: Handler, request: unknown): Promise<unknown> {
    call.requests = [bindOne(message, request)];
    refuseInvalid(this.brokenRules(call, message));
    try {
      // A copy, since a handler may answer with the very records that its store holds.
      return structuredClone((await this.handle(call, message, handler))[0]);
    } catch (error) {
      if (!message.readOnly && !call.transactions.isEmpty) call.transactions.markRollbackOnly(error);
      throw error;
    }
  }

  /** Like `run`, for a queued message. Its guards, rules and request filters had their say when it was stored. */
  async runDequeued(call: Call, message: Message, handler: Handler): Promise<void> {
    try {
      await this.tracking(call, () => this.answer(call, message, handler));
      await call.commit();
    } catch (error) {
      await call.rollback();
      throw error;
    }
  }

  tracking<T>(call: Call, work: () => T): T {
    return this.tracksCalls ? currentCall.run(call, work) : work();
  }

  private bindOptions({ wire }: Call): BindOptions | undefined {
    const zone = zoneOf(wire);
    return zone && { toInstant: (wallTime) => instantIn(zone, wallTime, this.clock()) };
  }

  /** Asks the guards from `index` on, and throws or rejects at the first that refuses. */
  private ask(call: Call, access: string, index: number): Promise<void> | undefined {
    if (this.guards.length === 0) keepToThisComputer(call, access);
    const guard = this.guards[index];
    if (!guard) return undefined;
    const goOn = (verdict: unknown): Promise<void> | undefined => {
      if (verdict instanceof Error) throw verdict;
      // Any falsy value but undefined, since `key && isKnown(key)` gives '' for a missing key.
      if (verdict === undefined || verdict) return this.ask(call, access, index + 1);
      throw new HttpError(403, 'Forbidden', `This needs the permission '${access}'.`);
    };
    const verdict = guard(call, access);
    return verdict && typeof verdict === 'object' ? Promise.resolve(verdict).then(goOn) : goOn(verdict);
  }

  private handle(call: Call, message: Message, handler: Handler): Promise<readonly unknown[]> {
    return this.requestFilters.length === 0
      ? this.answer(call, message, handler)
      : this.filterRequests(call).then(() => this.answer(call, message, handler));
  }

  private async filterRequests(call: Call): Promise<void> {
    for (const filter of this.requestFilters)
      for (const request of call.requests) await filter(request, call);
  }

  private async answer(call: Call, message: Message, handler: Handler): Promise<readonly unknown[]> {
    const responses = await this.intercept(call, message, handler, 0);
    if (this.responseFilters.length === 0 || call.isQueued) return responses;
    for (const filter of this.responseFilters) for (const response of responses) await filter(response, call);
    return responses.map((response) => sendable(call, message, response));
  }

  private brokenRules({ requests, batch, verb, wire }: Call, message: Message): ResponseError[] {
    const now = this.clock();
    const options = { timeZone: wire.timeZone, isUpdate: verb === 'PUT' && !wire.localDates };
    if (!batch) return validate(message.request, requests[0], now, options);
    const errors: ResponseError[] = [];
    for (const [index, request] of requests.entries()) {
      if (errors.length >= maxFieldErrors) break;
      errors.push(...validate(message.request, request, now, options).map((error) => inEntry(error, index)));
    }
    return errors;
  }

  private intercept(
    call: Call,
    message: Message,
    handler: Handler,
    index: number,
  ): Promise<readonly unknown[]> {
    const interceptor = this.interceptors[index];
    return interceptor
      ? interceptor(call, () => this.intercept(call, message, handler, index + 1))
      : handleAll(call, message, handler);
  }
}

/** Without a guard nobody can prove who they are, and the request log must not be open to the network. */
function keepToThisComputer(call: Call, access: string): void {
  if (access === 'public' || call.isLocal) return;
  throw new HttpError(
    403,
    'Forbidden',
    "Only this computer may call this. Declare access: 'public' on the message, or add a guard.",
  );
}

/** Checks the answer to a write before its commit. If encoding failed later, a kept write would look refused. */
function sendable({ status, transactions }: Call, message: Message, response: unknown): unknown {
  if (message.readOnly && transactions.isEmpty) return response;
  if (!Number.isInteger(status) || status < 100 || status > 999)
    throw new TypeError(`The status of ${message.name} must be a number from 100 to 999, not ${status}.`);
  if (!message.response || isStream(response)) return response;
  return conform(message.response, response, `The response of ${message.name}`);
}

async function handleAll(call: Call, message: Message, handler: Handler): Promise<unknown[]> {
  const responses: unknown[] = [];
  try {
    for (const request of call.requests) {
      let response: unknown = await handler(request, call);
      if (isStream(response)) response = await (await import('./streamed.ts')).adopt(call, message, response);
      responses.push(sendable(call, message, response));
    }
  } catch (thrown) {
    throw call.batch ? failedAt(responses.length, HttpError.from(thrown)) : thrown;
  }
  return responses;
}

const bindOne = ({ request }: Message, decoded: unknown, options?: BindOptions): unknown =>
  bind(request, decoded, options) ?? bind(request, {});

function bindBatch(message: Message, decoded: unknown, options?: BindOptions): unknown[] {
  if (Array.isArray(decoded) && decoded.length > limits.entries) {
    throw new Unreadable(`A batch may have at most ${limits.entries} entries, not ${decoded.length}.`);
  }
  return (bind(message.batch.request, decoded, options) ?? []) as unknown[];
}

const ofEntry = (index: number, text: string): string => `Entry ${index + 1} of the batch: ${text}`;

// Clients match on the bare field name, so the entry is named beside it.
const inEntry = (error: ResponseError, index: number): ResponseError => ({
  ...error,
  Message: ofEntry(index, error.Message),
  Meta: { AutoBatchIndex: String(index) },
});

// The 404 of `found` has no body, so a header names the entry too.
const failedAt = (index: number, { status, code, message, errors, headers, cause }: HttpError): HttpError =>
  new HttpError(status, code, ofEntry(index, message), {
    errors: errors.map((error) => inEntry(error, index)),
    headers: { ...headers, 'X-Batch-Index': String(index) },
    cause,
  });
