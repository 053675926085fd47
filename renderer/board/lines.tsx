import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LineRecord, TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { linesAt } from '../../server/restaurant/kitchen/rules/board.ts';
import { isReadyAt, isUnfinished } from '../../server/restaurant/kitchen/rules/tickets.ts';

/** A removed line goes once a cook has acknowledged it. */
export const shownLines = (ticket: TicketRecord, station?: string): LineRecord[] =>
  linesAt(ticket, station).filter(({ IsRemoved, IsAcknowledged }) => !(IsRemoved && IsAcknowledged));

export const tickableLines = (ticket: TicketRecord, station?: string): LineRecord[] =>
  isUnfinished(ticket) ? linesAt(ticket, station).filter(({ IsRemoved }) => !IsRemoved) : [];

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
        const isStruck = line.IsRemoved || ticket.State === 'Voided';
        const isMade = line.Station !== undefined && isReadyAt(ticket, line.Station);
        const Text = isStruck ? 'del' : 'span';
        return (
          <li key={line.Id} data-cursor={line.Id === cursor || undefined}>
            <button
              type="button"
              className="ticket-line"
              aria-pressed={line.IsDone}
              data-finished={(!isStruck && (line.IsDone || isMade)) || undefined}
              disabled={isStruck || !isUnfinished(ticket)}
              onClick={() => onTick(ticket, line)}
            >
              <Text className="ticket-quantity">{line.Quantity}</Text>{' '}
              <span className="ticket-dish">
                <Text>{line.Name}</Text> {line.IsRemoved && <span className="ticket-flag">Removed</span>}
                {line.Notes && <Text className="ticket-notes">{line.Notes}</Text>}
              </span>
              {!isStruck && (line.IsDone || isMade) && <Check />}
            </button>
          </li>
        );
      })}
    </ul>
  );
}
