import type { Call } from '../../host/call.ts';
import { HttpError } from '../../host/errors.ts';
import type { Handler, Operation } from '../../host/handler.ts';
import type { AppSelfHost } from '../../host/host.ts';
import { bool, dto, Field, text } from '../../schema/field.ts';
import type { Message, Verb } from '../../schema/message.ts';
import { perType } from '../../schema/type.ts';
import type { Store } from '../../store/store.ts';
import { type Attempt, type Job, job } from './job.ts';
import type { JobQueue } from './queue.ts';

interface Payload {
  readonly Verb: string;
  readonly Request: unknown;
  readonly Sender?: { readonly Id: string; readonly Name: string; readonly IsAdmin: boolean };
}

const Sender = dto('Sender', { Id: text(), Name: text(), IsAdmin: bool() });
const maxAttempts = 5;

/** One kind for each message, so that a job waits for a host that has its handler. */
const kindOf = perType(
  ({ name, request, queued }: Message): Job<Payload> =>
    job(
      `Queued${name}`,
      dto(name, { Verb: text(), Request: new Field<object>(request), Sender: Sender.optional() }),
      { maxAttempts, ...(typeof queued === 'object' && queued) },
    ) as Job<Payload>,
);

/** Stores the messages that are declared `queued` as jobs, and runs their handlers from the queue. */
export function queueMessages(host: AppSelfHost, store: Store, queue: JobQueue): void {
  async function enqueue(Request: unknown, call: Call): Promise<void> {
    const { caller, verb } = call;
    const message = call.message as Message;
    const sender = caller && { Id: caller.id, Name: caller.name, IsAdmin: caller.may('admin') };
    const title = caller ? `${message.name} from ${caller.name}` : message.name;
    await queue
      .add(await call.transaction(store), kindOf(message), { Verb: verb, Request, Sender: sender }, { title })
      .catch((error: unknown) => {
        throw error instanceof RangeError
          ? new HttpError(413, 'RequestEntityTooLarge', error.message)
          : error;
      });
  }

  function run(
    { message, handlers }: Operation,
    payload: Payload,
    { id, signal }: Attempt<Payload>,
  ): Promise<void> {
    const { Verb, Request, Sender: sender } = payload;
    // The job ends in the handler's own transaction, so what that stores is stored once, whichever host dies.
    const once: Handler = async (request, call) => {
      const handler = handlers[Verb as Verb];
      if (!handler) throw new Error(`${message.name} no longer takes ${Verb}.`);
      const response = await handler(request, call);
      if (!(await queue.discard(await call.transaction(store), id)))
        throw new Error('The job was discarded, or another attempt has done it.');
      return response;
    };
    const caller = sender && {
      id: sender.Id,
      name: sender.Name,
      may: (access: string) => sender.IsAdmin || access === message.access || access === 'public',
    };
    return host.runDequeued(once, { message, verb: Verb, requests: [Request], caller }, signal);
  }

  let removers: (() => void)[] = [];
  host.queueWith(enqueue, (operations) => {
    for (const remove of removers) remove();
    removers = operations
      .filter(({ message }) => message.queued)
      .map((operation) =>
        queue.handle(kindOf(operation.message), (...attempt) => run(operation, ...attempt)),
      );
  });
}
