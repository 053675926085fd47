import { ArrowLeft, Ban, History } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { GetRecentTickets } from '../../server/restaurant/kitchen/contracts/board.ts';
import { GetTicket, TicketChanged } from '../../server/restaurant/kitchen/contracts/tickets.ts';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { linesAt } from '../../server/restaurant/kitchen/rules/board.ts';
import { isUnfinished } from '../../server/restaurant/kitchen/rules/tickets.ts';
import { refresh } from '../live/cache.ts';
import { useRead, useTopic } from '../live/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Confirm, Dialog } from '../ui/dialog.tsx';
import { formatDateTime, formatTime } from '../ui/format.ts';
import { Empty, Loaded } from '../ui/states.tsx';
import { Badge, Facts } from '../ui/surfaces.tsx';
import { keyHelp } from './keys.ts';
import { dishesOf, placeOf, stateTones } from './labels.ts';
import { Lines } from './lines.tsx';
import type { Move, Moves } from './moves.ts';

interface DialogProps {
  readonly station?: string;
  readonly moves: Moves;
  readonly onClose: () => void;
}

/** A bump bar has neither Tab nor Escape, so in a dialog its arrows go round the buttons. */
function useArrows(onClose: () => void): void {
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
      const buttons = [...document.querySelectorAll<HTMLElement>('dialog[open] button:enabled')];
      if (step) buttons.at((buttons.indexOf(event.target as HTMLElement) + step) % buttons.length)?.focus();
      else if (event.key === 'Backspace') onClose();
      else return;
      event.preventDefault();
      event.stopPropagation();
    }
    document.addEventListener('keydown', onKey);
    return () => document.removeEventListener('keydown', onKey);
  }, [onClose]);
}

export function KeysDialog({ onClose }: Pick<DialogProps, 'onClose'>): ReactNode {
  useArrows(onClose);
  return (
    <Dialog title="Keys" onClose={onClose}>
      <Facts facts={keyHelp} />
    </Dialog>
  );
}

function RecallList({
  tickets,
  station,
  moves,
  onClose,
}: DialogProps & { tickets: TicketRecord[] }): ReactNode {
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => list.current?.querySelector('button')?.focus(), []);
  if (tickets.length === 0) return <Empty icon={History} title="Nothing has left this screen yet" />;
  return (
    <ul className="recall-list" ref={list}>
      {tickets.map((ticket) => (
        <li key={ticket.Id}>
          <button
            type="button"
            onClick={() => {
              moves.make('recall', ticket);
              onClose();
            }}
          >
            <strong>#{ticket.Number}</strong>
            <span className="grow">
              <strong>{placeOf(ticket)}</strong>
              <span>{dishesOf(linesAt(ticket, station).filter(({ IsRemoved }) => !IsRemoved))}</span>
            </span>
            <Badge tone={stateTones[ticket.State]}>{ticket.State}</Badge>
          </button>
        </li>
      ))}
    </ul>
  );
}

export function RecallDialog(props: DialogProps): ReactNode {
  // Not kept live: a row must not move from under a finger.
  const query = useRead(GetRecentTickets, { Station: props.station });
  useArrows(props.onClose);
  return (
    <Dialog title="Recall a ticket" onClose={props.onClose} wide>
      <Loaded query={query}>{(tickets) => <RecallList {...props} tickets={tickets} />}</Loaded>
    </Dialog>
  );
}

function Details({ ticket, moves }: { ticket: TicketRecord; moves: Moves }): ReactNode {
  const at = (time?: Date): string | undefined => (time === undefined ? undefined : formatTime(time));
  const facts = {
    State: <Badge tone={stateTones[ticket.State]}>{ticket.State}</Badge>,
    For: placeOf(ticket),
    Server: ticket.ServerId || undefined,
    "Till's number": ticket.TicketId !== ticket.Number && ticket.TicketId,
    Arrived: formatDateTime(ticket.ReceivedAt),
    Started: at(ticket.StartedAt),
    Changed: at(ticket.ChangedAt),
    Ready: at(ticket.ReadyAt),
    'Left the board': at(ticket.ClosedAt),
  };
  return (
    <>
      <Facts facts={facts} />
      <Lines ticket={ticket} onTick={moves.tick} />
    </>
  );
}

/** Any ticket, whole, with the moves that are too rare or too grave for its card. */
export function TicketDialog({ id, moves, onClose }: DialogProps & { id: number }): ReactNode {
  const query = useRead(GetTicket, { Id: id });
  useTopic(TicketChanged, ({ Id }) => Id === id && void refresh(GetTicket));
  const [isVoiding, setVoiding] = useState(false);
  useArrows(onClose);
  const ticket = query.data;
  const make = (move: Move) => (): void => {
    if (ticket) moves.make(move, ticket);
    onClose();
  };

  if (isVoiding) {
    return (
      <Confirm
        title={`Void #${ticket?.Number}?`}
        action="Void ticket"
        onConfirm={make('void')}
        onClose={onClose}
      >
        <p>Every station is told not to make it. This cannot be undone.</p>
      </Confirm>
    );
  }
  const actions = ticket && (
    <>
      {ticket.State !== 'Queued' && ticket.State !== 'Voided' && (
        <Button size="large" icon={ArrowLeft} onClick={make('recall')}>
          Step back
        </Button>
      )}
      {isUnfinished(ticket) && (
        <Button size="large" icon={Ban} onClick={() => setVoiding(true)}>
          Void
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={ticket ? `Ticket #${ticket.Number}` : 'Ticket'} onClose={onClose} actions={actions}>
      <Loaded query={query}>{(found) => <Details ticket={found} moves={moves} />}</Loaded>
    </Dialog>
  );
}
