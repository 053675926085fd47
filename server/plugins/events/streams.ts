import type { Call } from '../../host/call.ts';
import type { Pipeline } from '../../host/pipeline.ts';
import type { TopicFilter } from './hub.ts';

export const namesIn = (list: string): string[] => list.match(/[^\s,]+/g) ?? [];

/** Asks once for each permission, since a guard may be slow and a stream hears many events. */
export function permissionsOf(pipeline: Pipeline, call: Call): TopicFilter {
  const verdicts = new Map<string, boolean | Promise<boolean>>();
  return ({ access }) => {
    if (call.caller) return call.caller.may(access);
    const verdict = verdicts.get(access) ?? pipeline.allows(call, access);
    verdicts.set(access, verdict);
    return verdict;
  };
}

/** Takes the response over from Koa, and says whether there is anyone to send events to. */
export function startStream(ctx: Call['ctx']): boolean {
  // Its close event has passed, so it would never be unsubscribed.
  if (ctx.req.socket.destroyed) return false;
  ctx.respond = false;
  ctx.status = 200;
  ctx.set({ 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store', 'X-Accel-Buffering': 'no' });
  if (ctx.method === 'HEAD') ctx.res.end();
  return ctx.method !== 'HEAD';
}
