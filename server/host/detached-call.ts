import { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import Koa from 'koa';
import { Call, type CallHost } from './call.ts';
import { connectedPair } from './in-process.ts';
import type { Registry } from './registry.ts';

const koa = new Koa();

/** A call that no request stands behind. Its context has no headers, and what is set on it goes nowhere. */
export function detachedCall(host: CallHost, { dispatcher }: Registry, signal: AbortSignal): Call {
  const req = Object.assign(new IncomingMessage(connectedPair()[0] as Socket), { method: 'POST', url: '/' });
  const ctx = koa.createContext(req, new ServerResponse(req)) as Koa.Context;
  const call = Object.defineProperty(new Call(ctx, dispatcher, host), 'signal', { value: signal });
  ctx.state.call = call;
  call.mayStream = false;
  return call;
}
