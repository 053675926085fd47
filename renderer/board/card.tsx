import './card.css';
import { Check, Ellipsis, Hourglass, Zap } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { needsAcknowledgement, stageAt } from '../../server/restaurant/kitchen/rules/board.ts';
import { isLineFor } from '../../server/restaurant/kitchen/rules/routing.ts';
import { isReadyAt, isUnfinished, stationsOf } from '../../server/restaurant/kitchen/rules/tickets.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { Badge } from '../ui/surfaces.tsx';
import { TicketHead } from './age.tsx';
import { stateTones } from './labels.ts';
import { Lines, shownLines } from './lines.tsx';
import { type Move, type Moves, rushMove } from './moves.ts';

const offered = { Queued: ['start', 'ready'], Cooking: ['ready'], Ready: ['serve'], Struck: [] } as const;
const labels = { start: 'Start', ready: 'Ready', serve: 'Serve', acknowledge: 'Acknowledge' };

/** A long ticket grows sideways where there is room, so that a screen nobody can scroll shows all of it. */
const widthFor = (lines: number): string | undefined =>
  lines > 20 ? 'full' : lines > 9 ? 'double' : undefined;

function Marks({ ticket, station }: { ticket: TicketRecord; station?: string }): ReactNode {
  const stations = station || ticket.State !== 'Cooking' ? [] : stationsOf(ticket);
  const removed = ticket.Lines.filter((line) => line.IsRemoved);
  // Another station's loss is no news here.
  const isElsewhere = station && removed.length > 0 && !removed.some((line) => isLineFor(line, station));
  const isChanged = ticket.ChangedAt !== undefined && ticket.State !== 'Voided' && !isElsewhere;
  return (
    <p className="ticket-marks">
      {ticket.RushedAt && isUnfinished(ticket) && <span className="ticket-flag">Rush</span>}
      {ticket.IsAddition && (
        <span className="ticket-flag" data-tone="accent">
          Addition
        </span>
      )}
      {isChanged && <Badge tone="warn">Changed</Badge>}
      {stations.map((name) => (
        <Badge key={name} tone={isReadyAt(ticket, name) ? 'ok' : 'neutral'}>
          {isReadyAt(ticket, name) ? <Check /> : <Hourglass />}
          {name}{' '}
          <span className="visually-hidden">{isReadyAt(ticket, name) ? 'is ready' : 'is at work'}</span>
        </Badge>
      ))}
    </p>
  );
}

interface CardProps {
  readonly ticket: TicketRecord;
  readonly station?: string;
  readonly moves: Moves;
  readonly onOpen: (id: number) => void;
  readonly isBusy: boolean;
  readonly isSettling: boolean;
  readonly isFlashing: boolean;
  readonly isSelected: boolean;
  readonly cursor?: number;
}

function Card({ ticket, station, moves, onOpen, cursor, ...is }: CardProps): ReactNode {
  const { Id, Number: number, State, ServerId, TicketId } = ticket;
  const isHeld = is.isBusy || is.isSettling;
  const button = (move: Move & keyof typeof labels, variant?: 'primary' | 'danger'): ReactNode => (
    <Button
      key={move}
      variant={variant}
      data-move={move}
      aria-disabled={isHeld}
      // The second half of a double tap would land on whatever the first one brought there.
      onClick={({ detail }) => !isHeld && detail < 2 && moves.make(move, ticket)}
    >
      {labels[move]}
    </Button>
  );

  return (
    <article
      className="ticket"
      id={`ticket-${Id}`}
      tabIndex={-1}
      aria-label={`Ticket ${number}${ticket.IsAddition ? ', addition' : ''}`}
      aria-current={is.isSelected || undefined}
      aria-busy={is.isBusy}
      data-state={State}
      data-flashing={is.isFlashing || undefined}
      data-width={widthFor(shownLines(ticket, station).length)}
    >
      <TicketHead ticket={ticket} />
      <div className="ticket-facts">
        {State === 'Voided' ? (
          <span className="ticket-flag">Voided</span>
        ) : (
          <Badge tone={stateTones[State]}>{State}</Badge>
        )}
        <span className="grow">
          {[ServerId && `Server\u00a0${ServerId}`, TicketId !== number && `Till\u00a0${TicketId}`]
            .filter(Boolean)
            .join(' · ')}
        </span>
        {isUnfinished(ticket) && (
          <IconButton
            icon={Zap}
            label="Rush"
            aria-pressed={ticket.RushedAt !== undefined}
            onClick={() => moves.make(rushMove(ticket), ticket)}
          />
        )}
        <IconButton icon={Ellipsis} label="More" onClick={() => onOpen(Id)} />
      </div>
      <Marks ticket={ticket} station={station} />
      <Lines ticket={ticket} station={station} cursor={cursor} onTick={moves.tick} />
      <footer className="ticket-moves">
        {needsAcknowledgement(ticket, station) && button('acknowledge', 'danger')}
        {offered[stageAt(ticket, station) ?? 'Struck'].map((move, index) =>
          button(move, index === 0 && move !== 'start' ? 'primary' : undefined),
        )}
      </footer>
    </article>
  );
}

// Every reading of the board brings new objects. Their versions prove nothing, since a restore gives them out again.
const isSame = (old: unknown, value: unknown, name: keyof CardProps): boolean =>
  old === value || (name === 'ticket' && JSON.stringify(old) === JSON.stringify(value));

export const TicketCard = memo(Card, (old, props) =>
  (Object.keys(props) as (keyof CardProps)[]).every((name) => isSame(old[name], props[name], name)),
);
