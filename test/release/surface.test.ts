import { beforeAll, describe, expect, test } from 'vitest';
import { root } from '../support/project.ts';
import { recorded } from './fixtures.ts';
import { breakingFields, lostFrom, surfaceOf } from './surface/index.ts';

const released = recorded('surface.json');
let current;
beforeAll(async () => void (current = await surfaceOf(root)));

test.each(Object.keys(released))('all that the release offered is still there: %s', (part) => {
  expect(lostFrom(released[part], current[part], part, Object.keys(released.operations))).toEqual([]);
});

test('a new field of a released type is optional and has no default', () => {
  expect(breakingFields(released, current)).toEqual([]);
});

describe('the comparison', () => {
  const faultsAfter = (change) => {
    const changed = structuredClone(released);
    change(changed);
    return [...lostFrom(released, changed), ...breakingFields(released, changed)];
  };

  test.each([
    ['operations.GetOrder is gone', ({ operations }) => delete operations.GetOrder],
    ['operations.DeleteProduct.routes was', ({ operations }) => operations.DeleteProduct.routes.pop()],
    ['endpoints.GET /events was', ({ endpoints }) => (endpoints['GET /events'] = 'admin')],
    ['types.Ticket.xmlOrder was', ({ types }) => types.Ticket.xmlOrder.reverse()],
    [
      'types.Ticket.fields.ServerId was',
      ({ types: { Ticket } }) => (Ticket.fields.ServerId = Ticket.fields.TicketId),
    ],
    ['Ticket.Seat is new', ({ types }) => (types.Ticket.fields.Seat = 'int, required')],
    ['Order.Seat is new', ({ types }) => (types.Order.fields.Seat = 'int, optional, default 0')],
    ['topics.order.payload.Id is gone', ({ topics }) => delete topics.order.payload.Id],
    ['variables was', ({ variables }) => variables.shift()],
    ['Client.members.pages is gone', ({ library }) => delete library.declarations.Client.members.pages],
  ])('reports that %s…', (fault, change) => {
    expect(faultsAfter(change)).toEqual([expect.stringContaining(fault)]);
  });

  test('allows additions', () => {
    const faults = faultsAfter(({ operations, types, variables }) => {
      operations.FireCourse = operations.GetOrder;
      types.Order.fields.Guest = 'text, optional, ProtoBuf 9, MessagePack 8';
      types.Order.xmlOrder.splice(1, 0, 'Guest');
      variables.unshift('TICKETRAIL_BASE_PATH');
    });
    expect(faults).toEqual([]);
  });
});
