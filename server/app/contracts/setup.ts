import { access } from '../../restaurant/access.ts';
import { topic } from '../../schema/event.ts';
import { choice, dto, int, type ValueOf } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';

export const OrderSource = choice('Pad', 'PrintingTill', 'Program').about('How orders reach the kitchen');
export type OrderSource = ValueOf<typeof OrderSource>;

export const chosenStages = ['Started', 'Skipped', 'Finished'] as const;

export const SetupStatus = dto('SetupStatus', {
  Stage: choice('New', ...chosenStages).about('A restaurant with data that never chose counts as Skipped'),
  Source: OrderSource.optional(),
  TestTicket: choice('Sent', 'Arrived').optional().about('It has arrived once the kitchen has started it'),
  TestNumber: int().optional().about('The number on the test ticket'),
});
export type SetupStatus = ValueOf<typeof SetupStatus>;

export const GetSetup = message('GetSetup', {
  summary: 'How far the set-up has come',
  route: 'GET /setup',
  access: access.admin,
  response: SetupStatus,
});

export const UpdateSetup = message('UpdateSetup', {
  summary: 'Start, skip or finish the set-up. Skipping and finishing delete the test ticket',
  route: 'PUT /setup',
  access: access.admin,
  request: { Stage: choice(...chosenStages).default('Started'), Source: OrderSource.optional() },
  response: SetupStatus,
});

export const SendTestTicket = message('SendTestTicket', {
  summary: 'Put a test ticket on the board, in place of the last one',
  route: 'POST /setup/test-ticket',
  access: access.admin,
  response: SetupStatus,
});

export const GetSamples = message('GetSamples', {
  summary: 'How much sample data DELETE /demo would remove',
  route: 'GET /demo',
  access: access.admin,
  response: dto('SamplesResponse', {
    Products: int(),
    Orders: int(),
    Tickets: int().about('Those that belong to no order'),
  }),
});

export const RemoveSamples = message('RemoveSamples', {
  summary: 'Remove the sample data, and nothing else',
  route: 'DELETE /demo',
  access: access.admin,
});

/** The set-up or the sample data has changed. */
export const SetupChanged = topic('setup', access.admin, dto('SetupChanged', {}));
