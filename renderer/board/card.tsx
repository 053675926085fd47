import './card.css';
import { ArrowRight, Ellipsis, Zap } from 'lucide-react';
import { memo, type ReactElement, type ReactNode, type RefCallback } from 'react';
import type { LineRecord, TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { needsAcknowledgement, stageAt } from '../../server/restaurant/kitchen/rules/board.ts';
import { isExpo } from '../../server/restaurant/kitchen/rules/routing.ts';
import { isUnfinished } from '../../server/restaurant/kitchen/rules/tickets.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { CardHead, type TicketInContext } from './card-head.tsx';
import { Line, shownLines } from './lines.tsx';
import { type Marks, useMark } from './marks.ts';
import { t } from './messages/index.ts';
import { type Moves, rushMove } from './moves.ts';
import { noticesOf } from './notices.tsx';
import { printedRows } from './printed/printed-chit.tsx';

const offered = {
  Held: ['fire'],
  Queued: ['start', 'ready'],
  Cooking: ['ready'],
  Ready: ['serve'],
  Struck: [],
} as const;
type Offered = (typeof offered)[keyof typeof offered][number] | 'acknowledge';

export interface CardMarks {
  readonly flashing: Marks;
  /** A card with either of these takes no tap on a move. */
  readonly settling: Marks;
  readonly displaced: Marks;
}

interface CardProps extends TicketInContext {
  readonly moves: Moves;
  readonly onOpen: (id: number) => void;
  readonly onGoTo: (id: number) => void;
  /** The rows that begin a new column. */
  readonly breaks?: readonly number[];
  readonly watch: RefCallback<HTMLElement>;
  readonly marks: CardMarks;
  readonly isSelected: boolean;
  /** The id of the line that the keys point at. */
  readonly cursor?: number;
}

type ButtonsProps = Pick<CardProps, 'ticket' | 'screen' | 'moves' | 'onOpen' | 'marks'>;

function MoveButtons({ ticket, screen, moves, marks }: Omit<ButtonsProps, 'onOpen'>): ReactNode {
  const isBusy = useMark(moves.busy, ticket.Id);
  const isSettling = useMark(marks.settling, ticket.Id);
  const isDisplaced = useMark(marks.displaced, ticket.Id);
  const isLocked = isBusy || isSettling || isDisplaced;
  const button = (move: Offered): ReactNode => (
    <Button
      key={move}
      variant={move === 'acknowledge' ? 'danger' : move === 'start' ? undefined : 'primary'}
      data-move={move}
      aria-disabled={isLocked}
      // The second half of a double tap would land on whatever the first one brought there.
      onClick={({ detail }) => !isLocked && detail < 2 && moves.make(move, ticket)}
    >
      {t(`move.${move}`)}
    </Button>
  );
  return (
    <>
      {needsAcknowledgement(ticket, screen) && button('acknowledge')}
      {ticket.IsHeld && !isExpo(screen) ? (
        <p>{t('card.notYet')}</p>
      ) : (
        offered[stageAt(ticket, screen) ?? 'Struck'].map(button)
      )}
    </>
  );
}

const Buttons = memo(function Buttons({ onOpen, ...props }: ButtonsProps): ReactNode {
  const { ticket, screen, moves } = props;
  return (
    <footer className="ticket-moves" data-stage={stageAt(ticket, screen)}>
      <MoveButtons {...props} />
      {isUnfinished(ticket) && !ticket.IsHeld && (
        <IconButton
          icon={Zap}
          label={t('card.rush')}
          aria-pressed={ticket.RushedAt !== undefined}
          onClick={() => moves.make(rushMove(ticket), ticket)}
        />
      )}
      <IconButton icon={Ellipsis} label={t('card.more')} onClick={() => onOpen(ticket.Id)} />
    </footer>
  );
});

type Row = { readonly notice: ReactElement } | { readonly line: LineRecord } | { readonly paper: ReactNode };

function rowsOf(props: TicketInContext & Pick<CardProps, 'onGoTo'>): Row[] {
  const lines = shownLines(props.ticket, props.screen);
  const paper = printedRows(props.ticket);
  if (lines.length + paper.length === 0) paper.push(<p className="ticket-blank">{t('card.noLines')}</p>);
  return [
    ...noticesOf(props, props.onGoTo).map((notice) => ({ notice })),
    ...lines.map((line) => ({ line })),
    ...paper.map((piece) => ({ paper: piece })),
  ];
}

type RowsProps = TicketInContext &
  Pick<CardProps, 'moves' | 'onGoTo' | 'cursor'> & { from?: number; to?: number };

/** What a ticket asks for, or the part of it from one row to another. */
export const Rows = memo(function Rows({ from, to, ...props }: RowsProps): ReactNode {
  const { ticket, moves, cursor } = props;
  const rows = rowsOf(props).slice(from, to);
  const lines = rows.flatMap((row) => ('line' in row ? row.line : []));
  return (
    <div className="ticket-rows">
      {rows.map(
        (row) =>
          'notice' in row && (
            <div key={row.notice.key} className="ticket-row ticket-lead">
              {row.notice}
            </div>
          ),
      )}
      {lines.length > 0 && (
        <ul className="ticket-lines">
          {lines.map((line) => (
            <Line key={line.Id} {...{ ticket, line }} hasCursor={line.Id === cursor} onTick={moves.tick} />
          ))}
        </ul>
      )}
      {rows.map(
        (row, at) =>
          'paper' in row && (
            <div key={at} className="ticket-row">
              {row.paper}
            </div>
          ),
      )}
    </div>
  );
}, isSame);

function labelOf({ Number: number, IsHeld, IsAddition }: TicketRecord): string {
  const kind = IsHeld ? 'heldLabel' : IsAddition ? 'additionLabel' : 'label';
  return t(`card.${kind}`, { number: String(number) });
}

/** A card is one part, or several if it continues in the next columns. The first has its head and its buttons. */
function Card(props: CardProps): ReactNode {
  const { ticket, relatives, screen, moves, marks, onOpen, onGoTo, cursor, breaks = [], watch } = props;
  const isBusy = useMark(moves.busy, ticket.Id);
  const isFlashing = useMark(marks.flashing, ticket.Id);
  const parts = [0, ...breaks].map((from, at) => (
    <div
      key={at}
      className="ticket-part"
      ref={watch}
      style={at ? { left: `calc(${at} * var(--pitch))` } : undefined}
    >
      {at === 0 ? (
        <CardHead {...{ ticket, relatives, screen }} />
      ) : (
        <p className="ticket-continued">
          {t('card.continued', { number: String(ticket.Number) })}
          {ticket.Allergies?.length ? <span className="allergy">{t('card.allergy')}</span> : null}
        </p>
      )}
      <Rows {...{ ticket, relatives, screen, moves, onGoTo, cursor, from }} to={breaks[at]} />
      {at < breaks.length && (
        <p className="ticket-continues">
          {t('card.continues')} <ArrowRight />
        </p>
      )}
      {at === 0 && <Buttons {...{ ticket, screen, moves, marks, onOpen }} />}
    </div>
  ));
  return (
    <article
      className="ticket"
      id={`ticket-${ticket.Id}`}
      tabIndex={-1}
      aria-label={labelOf(ticket)}
      aria-current={props.isSelected || undefined}
      aria-busy={isBusy}
      data-id={ticket.Id}
      data-state={ticket.IsHeld ? 'Held' : ticket.State}
      data-flashing={isFlashing || undefined}
    >
      {parts}
    </article>
  );
}

/** As React compares props, but lists are the same if their members are. */
function isSame<Props extends object>(old: Props, props: Props): boolean {
  return (Object.keys(props) as (keyof Props)[]).every((name) => {
    const [before, after] = [old[name], props[name]];
    if (!Array.isArray(before) || !Array.isArray(after)) return before === after;
    return before.length === after.length && before.every((member, at) => member === after[at]);
  });
}

export const TicketCard = memo(Card, isSame);
