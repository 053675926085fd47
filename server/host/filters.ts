import type { Message } from '../schema/message.ts';
import type { Service } from './handler.ts';
import type { RequestFilter } from './pipeline.ts';

/** A service, whatever it depends on. */
export type AnyService = Service<never>;

export type Filtering<Filter> = [filter: Filter] | [only: Message | AnyService, filter: Filter];

/** Narrows filters to one message, or to those of one service. */
export class FilterScopes {
  private readonly messages = new WeakMap<AnyService, Set<Message>>();

  note(message: Message, service: AnyService): void {
    this.messages.set(service, (this.messages.get(service) ?? new Set<Message>()).add(message));
  }

  narrow(args: Filtering<RequestFilter>): RequestFilter {
    if (args.length === 1) return args[0];
    const [only, filter] = args;
    const applies = (message: Message): boolean =>
      typeof only === 'function'
        ? this.messages.get(only)?.has(message) === true
        : message.name === only.name;
    return (value, call) => (call.message && applies(call.message) ? filter(value, call) : undefined);
  }
}
