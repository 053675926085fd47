import { bool, dto, id, list, text, type ValueOf } from '../../schema/field.ts';
import { collection, type RecordOf } from '../../store/collection.ts';
import { kitchenTicketFields, lineFields } from './contracts/tickets.ts';

// A stored ticket is a KitchenTicket without the fields that are worked out for each answer. So a field that is added
// to the contract is stored too, and the rules run on a page's tickets as they do on the host's.

const { IsUnmatched: _isUnmatched, ...storedLineFields } = lineFields;
const { Links: _links, ...storedTicketFields } = kitchenTicketFields;

const LineRecord = dto('LineRecord', storedLineFields);
export type LineRecord = ValueOf<typeof LineRecord>;

export const tickets = collection(
  'tickets',
  dto('TicketRecord', {
    ...storedTicketFields,
    Lines: list(LineRecord),
    IsBare: bool()
      .optional()
      .about('It came with no list of lines at all, which clients tell from an empty list'),
    IsPulled: bool()
      .optional()
      .about('A client took it from the queue, and may have no screen to see changes on'),
    IsResent: bool().optional().about('It replaces lines of a pulled ticket'),
    PrintPortId: id().optional(),
    CheckNumber: text().optional().about("The till's own, as printed"),
  }),
  {
    counter: 'ticket',
    storedNames: {
      BusinessDay: 'day',
      IsTakeAway: 'takeaway',
      IsAddition: 'addition',
      IsBare: 'bare',
      IsDone: 'done',
      IsRemoved: 'removed',
      IsAcknowledged: 'acknowledged',
    },
  },
);
export type TicketRecord = RecordOf<typeof tickets>;
export type TicketState = TicketRecord['State'];
export type ProgressById = ReadonlyMap<number, Pick<TicketRecord, 'State' | 'IsHeld'>>;

/** Counts the ticket numbers of one business day. */
export const numberCounterOf = (day: string): string => `number:${day}`;
