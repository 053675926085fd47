import type { SoapFormat } from '../../formats/codec.ts';
import { faultsParameter } from '../../formats/soap.ts';
import { Fault, readEnvelope, writeEnvelope, writeFault } from '../../formats/soap-envelope.ts';
import { readRoot } from '../../formats/xml.ts';
import { readBody } from '../../host/body.ts';
import type { Call } from '../../host/call.ts';
import { HttpError } from '../../host/errors.ts';
import type { Handler, Operation } from '../../host/handler.ts';
import type { AppSelfHost } from '../../host/host.ts';
import { charsetOf } from '../../host/negotiator.ts';
import { locateCreated, send } from '../../host/respond.ts';
import { ErrorResponse } from '../../schema/errors.ts';
import { limits } from '../../schema/limits.ts';
import type { Verb } from '../../schema/message.ts';
import { addresseeOf } from './addressing.ts';

// A client's HTTP layer acts on these: it sends its credentials, stops sending, or waits.
const transportStatuses = [401, 413, 429];

export async function serveSoap(host: AppSelfHost, call: Call, format: SoapFormat): Promise<void> {
  call.format = call.requestFormat = format;
  call.mayStream = false;
  try {
    await exchange(host, call, format);
  } catch (thrown) {
    const error = (call.error = HttpError.from(thrown));
    await call.rollback();
    refuse(call, format, error, thrown);
  }
}

async function exchange(host: AppSelfHost, call: Call, format: SoapFormat): Promise<void> {
  const { req } = call.ctx;
  call.body = await readBody(req);
  // Taken together with the operation, so that a reload cannot pair it with another version's filters.
  const { pipeline } = host;
  const envelope = readEnvelope(
    format,
    call.body,
    charsetOf(req.headers['content-type'] ?? ''),
    limits.listLength,
  );
  const { operation, batch } = addresseeOf(host, envelope, req.headers);
  const { message } = operation;
  call.message = message;
  call.batch = batch;
  call.lap('decode');

  const handler = handlerFor(call, operation);
  await pipeline.admit(call, message.access);
  const { request, response } = batch ? message.batch : message;
  await pipeline.run(call, message, handler, envelope.content && readRoot(envelope.content, request));

  call.ctx.status = call.status;
  locateCreated(call, message);
  // Some toolkits take any other status for a failure, although the write was made.
  if (call.ctx.status < 300) call.ctx.status = 200;
  const value = batch ? call.responses : call.responses[0];
  send(call, format.contentType, writeEnvelope(format, value, response, { wire: call.wire }));
  call.lap('encode');
}

function handlerFor(call: Call, { message, handlers }: Operation): Handler {
  // SOAP clients can only POST, so that stands for an operation's own verb.
  if (call.verb === 'POST' && !handlers.POST) call.verb = message.verbs[0] ?? call.verb;
  const handler = handlers[call.verb as Verb];
  if (handler && !message.upload) return handler;
  const problem = handler
    ? 'takes a file, which SOAP cannot carry'
    : `takes ${message.verbs.join(' or ')}, not ${call.verb}`;
  throw new HttpError(405, 'NotImplementedException', `${message.name} ${problem}.`);
}

/**
 * ServiceStack's clients expect what an operation refuses as an ErrorResponse. Toolkits that work from the WSDL expect
 * a Fault, and its address says so. What reaches no operation is a Fault for both.
 */
function refuse(call: Call, format: SoapFormat, error: HttpError, thrown: unknown): void {
  const { ctx } = call;
  const isFault = !call.message || new URLSearchParams(ctx.querystring).has(faultsParameter);
  const code = thrown instanceof Fault ? thrown.code : error.status < 500 ? 'Sender' : 'Receiver';
  ctx.remove('Location');
  ctx.set({ ...error.headers, 'X-Status': String(error.status) });
  ctx.status = transportStatuses.includes(error.status) ? error.status : isFault ? 500 : 200;
  send(
    call,
    format.contentType,
    isFault
      ? [writeFault(format, code, error.toResponse())]
      : writeEnvelope(format, error.toResponse(), ErrorResponse.type, { status: error.status }),
  );
}
