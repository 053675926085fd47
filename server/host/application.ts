import type { RequestListener } from 'node:http';
import { Readable } from 'node:stream';
import Koa from 'koa';
import { utcDatesHeader } from '../formats/codec.ts';
import { Call, type CallHost } from './call.ts';
import { compressAnswer, mayCompress } from './compression.ts';
import { HttpError } from './errors.ts';
import { shouldYield, yieldToEventLoop } from './event-loop.ts';
import { runLogged } from './logger.ts';
import type { Registry } from './registry.ts';
import { respondWithError } from './respond.ts';

/** The Koa application that serves a registry. */
export function createApplication(host: CallHost, registry: Registry): RequestListener {
  const koa = new Koa().use((ctx, next) => answer(host, registry, ctx, next));
  for (const middleware of registry.middleware)
    koa.use((ctx, next): unknown => middleware(ctx, () => next().then(() => Call.of(ctx).reply.handToKoa())));
  // Koa reports a failed stream twice: for the stream, and for the response that it ended.
  const reported = new WeakSet<Error>();
  koa.on('error', (err: NodeJS.ErrnoException) => {
    if (!isHangUp(err) && !reported.has(err)) host.logger.error({ err }, 'A response broke off');
    reported.add(err);
  });
  return koa.use((ctx) => registry.dispatcher.dispatch(Call.of(ctx))).callback();
}

async function answer(host: CallHost, registry: Registry, ctx: Koa.Context, next: Koa.Next): Promise<void> {
  const { logger } = host;
  const { negotiator } = registry;
  const call = new Call(ctx, registry.dispatcher, host);
  const { accept, 'content-type': contentType } = ctx.req.headers;
  call.format = negotiator.accepted(accept, negotiator.sent(contentType));
  if (call.wire.localDates && ctx.req.headers[utcDatesHeader])
    call.wire = { ...call.wire, localDates: false };
  ctx.state.call = call;
  try {
    let isAnswered: unknown;
    for (const hook of registry.requestHooks) {
      isAnswered = hook(call);
      if (typeof isAnswered === 'object') isAnswered = await Promise.resolve(isAnswered);
      if (isAnswered) break;
    }
    if (!isAnswered) {
      // Many reads at once must not delay a write, a heartbeat or the window.
      while (ctx.req.method === 'GET' && shouldYield()) await yieldToEventLoop();
      await next();
    }
    // A hook or a middleware has answered, and may have opened a transaction.
    if (call.transactions.isOpen) await call.commit();
  } catch (thrown) {
    // Sending an error fails in turn if its status or one of its headers is not valid HTTP.
    await fail(call, thrown).catch((cause: unknown) => fail(call, cause));
  }
  const { error, verb } = call;
  if (error && error.status >= 500)
    logger.error({ err: error.cause ?? error, verb, path: ctx.path }, 'A request failed');
  for (const listener of registry.answerListeners) {
    call.status = error?.status ?? ctx.res.statusCode;
    // The work is committed by now, so its caller must get the answer whatever a listener does.
    runLogged(logger, 'An onAnswer listener failed', listener, call);
  }
  // After the listeners, so that they see the answer as it was written.
  if (mayCompress(call)) await compressAnswer(call);
  call.reply.send();
  // Encoding the start of a long answer took a while, and Koa's first stream makes Node load all of fetch.
  if (call.answer && ctx.response.body instanceof Readable) await yieldToEventLoop();
}

async function fail(call: Call, thrown: unknown): Promise<void> {
  call.error = HttpError.from(thrown);
  await call.rollback();
  if (!call.ctx.headerSent) await respondWithError(call, call.error, call.wire);
}

const isHangUp = ({ code = '' }: NodeJS.ErrnoException): boolean =>
  /^(ECONNRESET|ECONNABORTED|EPIPE|ETIMEDOUT|ERR_STREAM_PREMATURE_CLOSE|ERR_HTTP_REQUEST_TIMEOUT|HPE_)/.test(
    code,
  );
