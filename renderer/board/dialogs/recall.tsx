import { History } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { GetRecentTickets } from '../../../server/restaurant/kitchen/contracts/board.ts';
import type { TicketRecord } from '../../../server/restaurant/kitchen/records.ts';
import { linesAt } from '../../../server/restaurant/kitchen/rules/board.ts';
import type { Screen } from '../../../server/restaurant/kitchen/rules/routing.ts';
import { useRead } from '../../live/hooks.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Badge } from '../../ui/surfaces.tsx';
import { dishesOf, placeOf, stateNameOf, stateTones } from '../labels.ts';
import { t } from '../messages/index.ts';
import { type Moves, stationsIn } from '../moves.ts';
import { BoardDialog } from './dialog.tsx';

interface RecallProps {
  readonly screen: Screen;
  readonly moves: Moves;
  readonly onClose: () => void;
}

function RecallList({
  tickets,
  screen,
  moves,
  onClose,
}: RecallProps & { tickets: TicketRecord[] }): ReactNode {
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => list.current?.querySelector('button')?.focus(), []);
  if (tickets.length === 0) return <Empty icon={History} title={t('recent.none')} />;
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
              <span>{dishesOf(linesAt(ticket, screen).filter(({ IsRemoved }) => !IsRemoved))}</span>
            </span>
            <Badge tone={stateTones[ticket.State]}>{stateNameOf(ticket)}</Badge>
          </button>
        </li>
      ))}
    </ul>
  );
}

export function RecallDialog(props: RecallProps): ReactNode {
  // Not kept live: a row must not move from under a finger.
  const query = useRead(GetRecentTickets, { Stations: stationsIn(props.screen) });
  return (
    <BoardDialog title={t('recent.title')} onClose={props.onClose} wide>
      <Loaded query={query}>{(tickets) => <RecallList {...props} tickets={tickets} />}</Loaded>
    </BoardDialog>
  );
}
