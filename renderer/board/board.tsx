import './board.css';
import { ChefHat, TriangleAlert, VolumeX } from 'lucide-react';
import { type MouseEvent, type ReactNode, useCallback, useMemo, useRef, useState } from 'react';
import { isSameStation } from '../../server/restaurant/kitchen/rules/routing.ts';
import { Empty, Loaded } from '../ui/states.tsx';
import { AgeLimitsContext, useAgeLimits } from './age.ts';
import { AllDay } from './all-day.tsx';
import { TicketCard } from './card.tsx';
import { settleMs, useChanges, useDisplaced } from './changes.ts';
import { useChime } from './chime.ts';
import { RecallDialog } from './dialogs/recall.tsx';
import { KeysDialog, SettingsDialog, textScales } from './dialogs/settings.tsx';
import { SoldOutDialog } from './dialogs/sold-out.tsx';
import { TicketDialog } from './dialogs/ticket.tsx';
import { useKeys } from './keys.ts';
import { type CardOf, Lanes } from './lane-view.tsx';
import { byState, type Layout, toLanes } from './lanes.ts';
import { t } from './messages/index.ts';
import { useMoves } from './moves.ts';
import { Overflow } from './overflow.tsx';
import { relativesAmong } from './relatives.ts';
import { useRemembered } from './remembered.ts';
import { reveal, turnPage, useHidden } from './sight.ts';
import { StationPicker, titleOf, useStationNames } from './station-picker.tsx';
import { useTicketFeed } from './ticket-feed.ts';
import { type DialogName, ToolbarButtons } from './toolbar.tsx';

/** On a screen this wide, All day is open until someone closes it. */
const allDayWidth = 1200;
const highlightMs = 2400;

interface BoardProps {
  readonly title: string;
  readonly layout: Layout;
  /** None for the whole kitchen. Give the board a `key` that changes with them. */
  readonly stations: readonly string[];
  readonly onStations: (stations: string[]) => void;
  /** The ticket whose dialog is open. `onOpen` must not change between renders. */
  readonly openId?: number;
  readonly onOpen: (id?: number) => void;
  readonly warning?: ReactNode;
  readonly whenEmpty?: ReactNode;
}

/** A tapped button must not keep the focus, or the bump bar's Enter would press it again. */
function leaveFocus(event: MouseEvent): void {
  if (event.target instanceof Element && event.target.closest('button')) event.preventDefault();
}

/** The kitchen display, in the console and on a screen of its own. */
export function Board({
  title,
  layout,
  stations,
  onStations,
  openId,
  onOpen,
  warning,
  whenEmpty,
}: BoardProps): ReactNode {
  const [screen] = useState(stations);
  const { query, tickets, known, show } = useTicketFeed(screen);
  const lanes = useMemo(
    () => query.data && tickets && toLanes(layout, query.data, tickets, screen),
    [layout, query.data, tickets, screen],
  );
  const inOrder = useMemo(() => lanes?.flatMap((lane) => lane.tickets), [lanes]);
  const relativesOf = useMemo(() => relativesAmong(known ?? []), [known]);
  const names = useStationNames();
  const moves = useMoves(screen, show);

  const chime = useChime();
  const [storedScale, onTextScale] = useRemembered('textScale', 1);
  const textScale = textScales.includes(storedScale) ? storedScale : 1;
  const [showsAllDay, onAllDay] = useRemembered('allDay', innerWidth >= allDayWidth);
  const [dialog, onDialog] = useState<DialogName>();
  const onClose = (): void => onDialog(undefined);

  const root = useRef<HTMLDivElement>(null);
  const [hidden, measureHidden] = useHidden(root);
  const { flashing, settling } = useChanges(inOrder, screen, chime.play);
  const displaced = useDisplaced(lanes);
  const onArranged = useCallback(
    (moved: number[]) => {
      displaced.addFor(settleMs, moved);
      measureHidden();
    },
    [displaced, measureHidden],
  );
  const onGoTo = useCallback(
    (id: number) => (reveal(id) ? flashing.addFor(highlightMs, [id]) : onOpen(id)),
    [flashing, onOpen],
  );
  const { selected, cursor } = useKeys({
    tickets: inOrder ?? [],
    settling,
    screen,
    moves,
    onOpen,
    onDialog,
    onAllDay: () => onAllDay(!showsAllDay),
  });
  const marks = useMemo(() => ({ flashing, settling, displaced }), [flashing, settling, displaced]);
  const cardOf = useCallback<CardOf>(
    (ticket, breaks, watch) => (
      <TicketCard
        key={ticket.Id}
        ticket={ticket}
        relatives={relativesOf(ticket)}
        isSelected={ticket.Id === selected}
        cursor={ticket.Id === selected ? cursor : undefined}
        {...{ screen, moves, marks, onOpen, onGoTo, breaks, watch }}
      />
    ),
    [relativesOf, selected, cursor, screen, moves, marks, onOpen, onGoTo],
  );

  const unknown = screen.filter((station) => names?.every((name) => !isSameStation(name, station)));
  const notice = (
    <output className="board-notices">
      {warning}
      {unknown.length > 0 && (
        <span>
          <TriangleAlert /> {t('station.unknown', { station: titleOf(unknown) })}
        </span>
      )}
      {chime.isBlocked && (
        <span>
          <VolumeX /> {t('soundBlocked')}
        </span>
      )}
    </output>
  );

  const cards =
    lanes && inOrder?.length ? (
      <Lanes
        {...{ root, lanes, hidden, notice, textScale, onArranged, cardOf }}
        isEven={layout === byState}
        hasPictures={inOrder.some(({ HasImage }) => HasImage)}
      />
    ) : (
      <div className="board-empty">
        <Empty icon={ChefHat} title={t('empty.title')} actions={whenEmpty}>
          {t('empty.hint')}
        </Empty>
        {notice}
      </div>
    );

  return (
    <AgeLimitsContext value={useAgeLimits()}>
      <div
        className="board"
        data-has-stations={names?.length ? true : undefined}
        onMouseDownCapture={leaveFocus}
      >
        <header className="board-toolbar">
          <div className="board-tools">
            <h1>{title}</h1>
            <StationPicker names={names ?? []} stations={screen} onChange={onStations} />
            <ToolbarButtons {...{ moves, showsAllDay, onAllDay, onDialog }} />
          </div>
          <Overflow
            lanes={lanes ?? []}
            flagged={query.data?.Flagged}
            {...{ hidden, screen, onGoTo }}
            onTurn={(direction) => turnPage(root.current, direction)}
          />
        </header>
        <div className="board-body" style={{ fontSize: `${textScale}em` }}>
          <Loaded query={query}>
            {({ AllDay: dishes }) => (
              <>
                {cards}
                {showsAllDay && <AllDay dishes={dishes} />}
              </>
            )}
          </Loaded>
        </div>
        {dialog === 'keys' && <KeysDialog onClose={onClose} />}
        {dialog === 'recall' && <RecallDialog {...{ screen, moves, onClose }} />}
        {dialog === 'soldOut' && <SoldOutDialog stations={screen} onClose={onClose} />}
        {dialog === 'settings' && (
          <SettingsDialog {...{ textScale, onTextScale, chime, onClose }} onKeys={() => onDialog('keys')} />
        )}
        {openId !== undefined && (
          <TicketDialog key={openId} id={openId} {...{ screen, moves, relativesOf, onOpen }} />
        )}
      </div>
    </AgeLimitsContext>
  );
}
