import type { Socket } from 'node:net';
import type Koa from 'koa';
import type { Call } from './call.ts';
import { Dispatcher } from './dispatcher.ts';
import type { Endpoint, Operation } from './handler.ts';
import type { Negotiator } from './negotiator.ts';
import { Pipeline } from './pipeline.ts';

/** Refuses by throwing. Gives true if it has answered the request itself, through `call.ctx`. */
export type RequestHook = (call: Call) => boolean | void | Promise<boolean | void>;

/** Something that the host serves, with the name of the service that brought it. */
export type Listed<T> = T & { readonly service: string };

export interface EventListener {
  readonly topic: string;
  readonly listener: (payload: never) => unknown;
}

/** All that plugins and services have added to a host. A call uses one registry from start to finish. */
export class Registry {
  readonly operations: Listed<Operation>[] = [];
  readonly endpoints: Listed<Endpoint>[] = [];
  readonly middleware: Koa.Middleware[] = [];
  readonly requestHooks: RequestHook[] = [];
  readonly answerListeners: ((call: Call) => unknown)[] = [];
  readonly connectionListeners: ((socket: Socket) => unknown)[] = [];
  readonly eventListeners: EventListener[] = [];
  readonly pipeline: Pipeline;
  readonly dispatcher: Dispatcher;

  constructor(
    readonly negotiator: Negotiator,
    clock: () => number,
  ) {
    this.pipeline = new Pipeline(clock);
    this.dispatcher = new Dispatcher(negotiator, this.pipeline);
  }

  add(target: Operation | Endpoint, service: string): void {
    this.dispatcher.add(target);
    if ('message' in target) this.operations.push({ ...target, service });
    else this.endpoints.push({ ...target, service });
  }
}
