import type { Call } from '../../host/call.ts';
import { endpoint } from '../../host/handler.ts';
import type { Plugin } from '../../host/host.ts';
import { markEndless } from '../../host/listener.ts';
import { EventHub } from './hub.ts';

export interface EventsOptions {
  /** The permission to open the stream at all. Each topic then asks for its own. */
  readonly access?: string;
}

/** Serves what is published on `hub` as server-sent events at `/events`, or `/events?topics=a,b` for fewer. */
export const events =
  (hub = new EventHub(), { access }: EventsOptions = {}): Plugin =>
  (host) =>
    host.add(function eventService() {
      return [
        endpoint('GET /events', { access, summary: 'News as server-sent events' }, (call) =>
          stream(hub, call),
        ),
      ];
    });

function stream(hub: EventHub, { ctx, caller }: Call): void {
  // Nothing would ever say that it had closed.
  if (ctx.req.socket.destroyed) return;
  const names = new URLSearchParams(ctx.querystring)
    .getAll('topics')
    .join()
    .toLowerCase()
    .match(/[^\s,]+/g);
  const burst = Number(new URLSearchParams(ctx.querystring).get('burst'));
  ctx.respond = false;
  ctx.status = 200;
  ctx.set({ 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store', 'X-Accel-Buffering': 'no' });
  if (ctx.method === 'HEAD') return void ctx.res.end();
  markEndless(ctx.res);
  hub.subscribe(
    ctx.res,
    ({ name, access }) => (names?.includes(name) ?? true) && (caller?.may(access) ?? true),
    burst > 0 ? burst : undefined,
  );
}
