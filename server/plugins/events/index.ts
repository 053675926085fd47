import type { Writable } from 'node:stream';
import type { Call } from '../../host/call.ts';
import { endpoint } from '../../host/handler.ts';
import type { AppSelfHost, Plugin } from '../../host/host.ts';
import { markEndless } from '../../host/listener.ts';
import { peerOf } from '../../host/provenance.ts';
import { cursorHeader } from './contracts.ts';
import { EventHub, type TopicFilter } from './hub.ts';
import { Polling } from './polling.ts';
import { serverEventsOf } from './server-events.ts';
import { namesIn, permissionsOf, startStream } from './streams.ts';

export interface EventsOptions {
  /** The permission to open the stream at all. Each topic then asks for its own. */
  readonly access?: string;
}

/**
 * Serves what is published on `hub` as server-sent events at `/events`, or `/events?topics=a,b` for fewer.
 * ServiceStack's clients get the same at `/event-stream`.
 */
export const events =
  (hub = new EventHub(), { access }: EventsOptions = {}): Plugin =>
  (host) => {
    hub.forwardTo((topic, payload) => host.emit(topic, payload));
    if (!hub.isImmediate) host.trackCalls();
    (host as AppSelfHost<{ events: EventHub }>).provide({ events: () => hub }).add(
      function eventService() {
        const polling = new Polling();
        return [
          endpoint('GET /events', { access, summary: 'Changes, as server-sent events' }, (call) =>
            stream(hub, polling, call, permissionsOf(host.pipeline, call)),
          ),
        ];
      },
      serverEventsOf(host, hub, access),
    );
  };

function stream(hub: EventHub, polling: Polling, { ctx, caller }: Call, mayHear: TopicFilter): void {
  if (!startStream(ctx)) return;
  const names = namesIn(new URLSearchParams(ctx.querystring).getAll('topics').join().toLowerCase());
  const burst = Number(new URLSearchParams(ctx.querystring).get('burst'));
  const subscribe = (to: Writable): void =>
    hub.subscribe(
      to,
      (topic) => (names.length === 0 || names.includes(topic.name.toLowerCase())) && mayHear(topic),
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
