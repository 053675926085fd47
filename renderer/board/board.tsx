import './board.css';
import { ChefHat, History, Keyboard, Undo2, Volume2, VolumeX } from 'lucide-react';
import { type MouseEvent, type ReactNode, useMemo, useState } from 'react';
import type { DishCount } from '../../server/restaurant/kitchen/contracts/board.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { View } from '../ui/surfaces.tsx';
import { Timekeeper } from './age.tsx';
import { TicketCard } from './card.tsx';
import { useChanges, useDisplaced } from './changes.ts';
import { useChime } from './chime.ts';
import { KeysDialog, RecallDialog, TicketDialog } from './dialogs.tsx';
import { useKeys } from './keys.ts';
import { LaneOf } from './lane.tsx';
import { type Layout, toLanes } from './lanes.ts';
import { useMoves } from './moves.ts';
import { useTicketFeed } from './ticket-feed.ts';

interface BoardProps {
  readonly title: string;
  readonly layout: Layout;
  /** Give the board a `key` that changes with it. */
  readonly station?: string;
  /** The ticket whose dialog is open. `onOpen` must not change between renders. */
  readonly openId?: number;
  readonly onOpen: (id?: number) => void;
  readonly controls: ReactNode;
  readonly whenEmpty?: ReactNode;
}

/** A tapped button must not keep the focus, or the bump bar's Enter would press it again. */
function leaveFocus(event: MouseEvent): void {
  if (event.target instanceof Element && event.target.closest('button')) event.preventDefault();
}

function AllDay({ dishes }: { dishes: readonly DishCount[] }): ReactNode {
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, and holds nothing else to focus
    <section className="all-day" aria-label="All day" tabIndex={0}>
      <h2>All day</h2>
      <ul>
        {dishes.map(({ Name, Quantity }) => (
          <li key={Name}>
            <strong>{Quantity.toLocaleString()}</strong> {Name}
          </li>
        ))}
      </ul>
    </section>
  );
}

/** The kitchen display, in the console and on a screen of its own. */
export function Board({
  title,
  layout,
  station,
  openId,
  onOpen,
  controls,
  whenEmpty,
}: BoardProps): ReactNode {
  const { query, tickets, show } = useTicketFeed(station);
  const lanes = useMemo(
    () => query.data && tickets && toLanes(layout, query.data, tickets, station),
    [layout, query.data, tickets, station],
  );
  const inOrder = useMemo(() => lanes?.flatMap((lane) => lane.tickets), [lanes]);
  const chime = useChime();
  const { moves, busy, last } = useMoves(station, show);
  const { flashing, settling } = useChanges(inOrder, station, chime.play);
  const displaced = useDisplaced(lanes);
  const [dialog, onDialog] = useState<'recall' | 'keys'>();
  const { selected, cursor } = useKeys({
    tickets: inOrder ?? [],
    station,
    moves,
    settling,
    onOpen,
    onDialog,
  });

  const actions = (
    <>
      {controls}
      <Button icon={Undo2} className="board-undo" disabled={!last} onClick={moves.undo}>
        Undo{last && ` #${last.after.Number}`}
      </Button>
      <Button icon={History} onClick={() => onDialog('recall')}>
        Recall
      </Button>
      <IconButton
        icon={chime.isOn ? Volume2 : VolumeX}
        label={chime.isOn ? 'Turn the chime off' : 'Turn the chime on'}
        onClick={chime.toggle}
      />
      <IconButton icon={Keyboard} label="Keys" className="board-keys" onClick={() => onDialog('keys')} />
    </>
  );

  const cards = lanes?.map((lane) => (
    <LaneOf key={lane.title} lane={lane}>
      {lane.tickets.map((ticket) => (
        <TicketCard
          key={ticket.Id}
          {...{ ticket, station, moves, onOpen }}
          isBusy={busy.includes(ticket.Id)}
          isSettling={settling.has(ticket.Id) || displaced.has(ticket.Id)}
          isFlashing={flashing.has(ticket.Id)}
          isSelected={ticket.Id === selected}
          cursor={ticket.Id === selected ? cursor : undefined}
        />
      ))}
    </LaneOf>
  ));

  return (
    <div className="board" onMouseDownCapture={leaveFocus}>
      <View title={title} actions={actions} flush>
        <Timekeeper>
          <Loaded query={query}>
            {({ AllDay: dishes }) =>
              inOrder?.length ? (
                <>
                  <div className="lanes" data-lanes={cards?.length}>
                    {cards}
                  </div>
                  {dishes.length > 0 && <AllDay dishes={dishes} />}
                </>
              ) : (
                <Empty icon={ChefHat} title="No open tickets" actions={whenEmpty}>
                  Orders from a pad or a till appear here at once.
                </Empty>
              )
            }
          </Loaded>
        </Timekeeper>
        {chime.isBlocked && (
          <output className="board-silenced">
            <VolumeX /> Sound is blocked. Tap the screen or press a key to hear new tickets.
          </output>
        )}
      </View>
      {dialog === 'keys' && <KeysDialog onClose={() => onDialog(undefined)} />}
      {dialog === 'recall' && <RecallDialog {...{ station, moves }} onClose={() => onDialog(undefined)} />}
      {openId !== undefined && <TicketDialog id={openId} moves={moves} onClose={() => onOpen()} />}
    </div>
  );
}
