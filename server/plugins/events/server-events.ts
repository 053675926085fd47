import { endpoint, handle, type Service } from '../../host/handler.ts';
import type { AppSelfHost } from '../../host/host.ts';
import { ResponseStatus, serviceStackNamespace } from '../../schema/errors.ts';
import { dto, list, map, text } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';
import type { EventHub } from './hub.ts';
import type { Subscriptions } from './subscriptions.ts';

const builtIn = { namespace: serviceStackNamespace, ordered: true };
const channels = list(text()).default([]);

const UpdateEventSubscriber = message('UpdateEventSubscriber', {
  ...builtIn,
  summary: 'Change the channels of an open /event-stream',
  route: 'POST /event-subscribers/{Id}',
  repeatable: true,
  request: { Id: text().example('7b1f'), SubscribeChannels: channels, UnsubscribeChannels: channels },
  response: dto('UpdateEventSubscriberResponse', { ResponseStatus: ResponseStatus.optional() }, builtIn),
});

const GetEventSubscribers = message('GetEventSubscribers', {
  namespace: serviceStackNamespace,
  summary: "Who listens at /event-stream. Only an admin sees other callers' streams",
  route: 'GET /event-subscribers',
  request: { Channels: channels },
  response: list(map()),
});

/** The routes that ServiceStack's ServerEventsClient calls. */
export const serverEventsOf = (host: AppSelfHost, hub: EventHub, access = 'admin'): Service =>
  function serverEventService() {
    let loading: Promise<Subscriptions> | undefined;
    const load = (): Promise<Subscriptions> =>
      (loading ??= import('./subscriptions.ts').then((loaded) => new loaded.Subscriptions(host, hub)));
    // The clients send no key to these two. The id in the query, which nobody can guess, stands for it.
    const byId = (summary: string): { access: string; summary: string } => ({ access: 'public', summary });

    return [
      endpoint(
        'GET /event-stream',
        { access, summary: "Changes, for ServiceStack's clients" },
        async (call) => (await load()).open(call),
      ),
      endpoint(
        ['POST /event-heartbeat', 'GET /event-heartbeat'],
        byId('Keeps an /event-stream open'),
        async (call) => (await load()).heartbeat(call),
      ),
      endpoint(
        ['POST /event-unregister', 'GET /event-unregister'],
        byId('Closes an /event-stream'),
        async (call) => (await load()).unregister(call),
      ),
      handle({ ...UpdateEventSubscriber, access }, async ({ Id, SubscribeChannels, UnsubscribeChannels }) => {
        (await load()).update(Id, SubscribeChannels, UnsubscribeChannels);
        return {};
      }),
      handle({ ...GetEventSubscribers, access }, async ({ Channels }, call) =>
        (await load()).list(Channels, call),
      ),
    ];
  };
