import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { linesAt } from '../../server/restaurant/kitchen/rules/board.ts';
import { isReadyAt, isUnfinished } from '../../server/restaurant/kitchen/rules/tickets.ts';
import type { LineRecord, TicketRecord } from '../../server/restaurant/records.ts';

/** A removed line goes once a cook has acknowledged it. */
export const shownLines = (ticket: TicketRecord, station?: string): LineRecord[] =>
  linesAt(ticket, station).filter(({ removed, acknowledged }) => !(removed && acknowledged));

export const tickableLines = (ticket: TicketRecord, station?: string): LineRecord[] =>
  isUnfinished(ticket) ? linesAt(ticket, station).filter(({ removed }) => !removed) : [];

interface LinesProps {
  readonly ticket: TicketRecord;
  readonly station?: string;
  /** The id of the line that the keys point at. */
  readonly cursor?: number;
  readonly onTick: (ticket: TicketRecord, line: LineRecord) => void;
}

export function Lines({ ticket, station, cursor, onTick }: LinesProps): ReactNode {
  const lines = shownLines(ticket, station);
  if (lines.length === 0) return <p className="ticket-blank">No lines</p>;
  return (
    <ul className="ticket-lines">
      {lines.map((line) => {
        const isStruck = line.removed || ticket.state === 'Voided';
        const isMade = line.station !== undefined && isReadyAt(ticket, line.station);
        const Text = isStruck ? 'del' : 'span';
        return (
          <li key={line.id} data-cursor={line.id === cursor || undefined}>
            <button
              type="button"
              className="ticket-line"
              aria-pressed={line.done}
              data-finished={(!isStruck && (line.done || isMade)) || undefined}
              disabled={isStruck || !isUnfinished(ticket)}
              onClick={() => onTick(ticket, line)}
            >
              <Text className="ticket-quantity">{line.quantity}</Text>{' '}
              <span className="ticket-dish">
                <Text>{line.name}</Text> {line.removed && <span className="ticket-flag">Removed</span>}
                {line.notes && <Text className="ticket-notes">{line.notes}</Text>}
              </span>
              {!isStruck && (line.done || isMade) && <Check />}
            </button>
          </li>
        );
      })}
    </ul>
  );
}
