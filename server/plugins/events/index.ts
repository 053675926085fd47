import type { Writable } from 'node:stream';
import type { Call } from '../../host/call.ts';
import { endpoint } from '../../host/handler.ts';
import type { AppSelfHost, Plugin } from '../../host/host.ts';
import { markEndless } from '../../host/listener.ts';
import type { Pipeline } from '../../host/pipeline.ts';
import { peerOf } from '../../host/provenance.ts';
import { cursorHeader } from './contracts.ts';
import { EventHub, type TopicFilter } from './hub.ts';
import { Polling } from './polling.ts';

export interface EventsOptions {
  /** The permission to open the stream at all. Each topic then asks for its own. */
  readonly access?: string;
}

/** Serves what is published on `hub` as server-sent events at `/events`, or `/events?topics=a,b` for fewer. */
export const events =
  (hub = new EventHub(), { access }: EventsOptions = {}): Plugin =>
  (host) => {
    hub.forwardTo((topic, payload) => host.emit(topic, payload));
    if (!hub.isImmediate) host.trackCalls();
    (host as AppSelfHost<{ events: EventHub }>).provide({ events: () => hub }).add(function eventService() {
      const polling = new Polling();
      return [
        endpoint('GET /events', { access, summary: 'Changes, as server-sent events' }, (call) =>
          stream(hub, polling, call, permissionsOf(host.pipeline, call)),
        ),
      ];
    });
  };

/** Asks once for each permission, since a guard may be slow and a stream hears many events. */
function permissionsOf(pipeline: Pipeline, call: Call): TopicFilter {
  const verdicts = new Map<string, boolean | Promise<boolean>>();
  return ({ access }) => {
    if (call.caller) return call.caller.may(access);
    const verdict = verdicts.get(access) ?? pipeline.allows(call, access);
    verdicts.set(access, verdict);
    return verdict;
  };
}

function stream(hub: EventHub, polling: Polling, { ctx, caller }: Call, mayHear: TopicFilter): void {
  // Its close event has passed, so it would never be unsubscribed.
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
  const subscribe = (to: Writable): void =>
    hub.subscribe(
      to,
      (topic) => (names?.includes(topic.name.toLowerCase()) ?? true) && mayHear(topic),
      burst > 0 ? burst : undefined,
    );

  // Only a caller that sends a cursor, even an empty one, knows how to poll.
  const cursor = new URLSearchParams(ctx.querystring).get('cursor');
  const browser = `${peerOf(ctx.req)} ${caller?.id ?? ''}`;
  if (cursor === null || polling.admit(browser, ctx.res)) {
    markEndless(ctx.res);
    return subscribe(ctx.res);
  }
  const answer = polling.poll(browser, cursor, subscribe);
  ctx.set(cursorHeader, answer.cursor);
  ctx.res.end(answer.events);
}
