import { handle, type Service } from '../../host/handler.ts';
import type { EventHub } from '../../plugins/events/hub.ts';
import { CreateTicket } from '../../restaurant/kitchen/contracts/tickets.ts';
import { tickets } from '../../restaurant/kitchen/records.ts';
import { bool, choice, dto, id } from '../../schema/field.ts';
import { collection, type RecordOf } from '../../store/collection.ts';
import type { Source, Store, Transaction } from '../../store/store.ts';
import {
  chosenStages,
  GetSamples,
  GetSetup,
  OrderSource,
  RemoveSamples,
  SendTestTicket,
  SetupChanged,
  type SetupStatus,
  UpdateSetup,
} from '../contracts/setup.ts';
import { findSamples, isEmpty, removeSamples, samples } from './samples.ts';

const onlyId = 1;

/** It holds only what cannot be told from the rest of the store, such as the menu and the devices. */
const setup = collection(
  'setup',
  dto('SetupRecord', {
    Id: id(),
    Stage: choice(...chosenStages),
    Source: OrderSource.optional(),
    TestTicketId: id().optional(),
    WasTested: bool().optional().about('The test ticket had arrived when it was deleted'),
  }),
);
type SetupRecord = RecordOf<typeof setup>;

async function statusOf(from: Source, record: SetupRecord): Promise<SetupStatus> {
  const { Stage, Source, TestTicketId, WasTested } = record;
  const ticket = TestTicketId === undefined ? undefined : await from.of(tickets).get(TestTicketId);
  if (!ticket) return { Stage, Source, TestTicket: WasTested ? 'Arrived' : undefined };
  const hasArrived = ticket.StartedAt !== undefined || ticket.ReadyAt !== undefined;
  return { Stage, Source, TestTicket: hasArrived ? 'Arrived' : 'Sent', TestNumber: ticket.Number };
}

const recordIn = async (tx: Transaction): Promise<SetupRecord> =>
  (await tx.of(setup).get(onlyId)) ?? { Id: onlyId, Stage: 'Skipped' };

/** A test ticket must not run late on the board, or count in the day's figures. */
async function withoutTestTicket(tx: Transaction, record: SetupRecord): Promise<SetupRecord> {
  const WasTested = (await statusOf(tx, record)).TestTicket === 'Arrived';
  if (record.TestTicketId !== undefined) await tx.of(tickets).delete(record.TestTicketId);
  return { ...record, TestTicketId: undefined, WasTested };
}

async function save(tx: Transaction, record: SetupRecord): Promise<SetupStatus> {
  await tx.of(setup).put(record);
  return statusOf(tx, record);
}

export function setupOf(store: Store, hub: EventHub): Service {
  store.subscribe((changes) => {
    if (changes.some(({ table }) => table === setup.name || table === samples.name))
      hub.publish(SetupChanged, () => ({}));
  });

  const setupService: Service = () => [
    handle(GetSetup, async () => {
      const record = await store.of(setup).get(onlyId);
      return record
        ? statusOf(store, record)
        : ({ Stage: (await isEmpty(store)) ? 'New' : 'Skipped' } as const);
    }),

    handle(UpdateSetup, async ({ Stage, Source }, call) => {
      const tx = await call.transaction(store);
      const old = await recordIn(tx);
      const kept = Stage === 'Started' ? old : await withoutTestTicket(tx, old);
      return save(tx, { ...kept, Stage, Source: Source ?? old.Source });
    }),

    handle(SendTestTicket, async (_request, call) => {
      const tx = await call.transaction(store);
      const record = await withoutTestTicket(tx, await recordIn(tx));
      const { Id } = await call.send(CreateTicket, {
        Lines: [{ Name: 'Test ticket', Quantity: 1, Notes: 'Tap Start. There is nothing to cook.' }],
      });
      return save(tx, { ...record, TestTicketId: Id, WasTested: undefined });
    }),

    handle(GetSamples, async () => {
      const { products, orderIds, ticketIds } = await findSamples(store);
      return { Products: products.length, Orders: orderIds.length, Tickets: ticketIds.length };
    }),

    handle(RemoveSamples, async (_request, call) => removeSamples(await call.transaction(store))),
  ];
  return setupService;
}
