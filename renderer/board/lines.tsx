import './lines.css';
import { Check } from 'lucide-react';
import { Fragment, type ReactNode, useState } from 'react';
import type { LineRecord, TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { linesAt } from '../../server/restaurant/kitchen/rules/board.ts';
import { isUnrouted, type Screen } from '../../server/restaurant/kitchen/rules/routing.ts';
import {
  awaitsAcknowledgement,
  courseOf,
  isReadyAt,
  isUnfinished,
} from '../../server/restaurant/kitchen/rules/tickets.ts';
import { isolate } from '../i18n/translator.ts';
import { t } from './messages/index.ts';
import type { Moves } from './moves.ts';

/** A removed line goes once a cook has acknowledged it. */
export const shownLines = (ticket: TicketRecord, screen?: Screen): LineRecord[] =>
  linesAt(ticket, screen).filter(({ IsRemoved, IsAcknowledged }) => !(IsRemoved && IsAcknowledged));

const isTickable = (ticket: TicketRecord, line: LineRecord): boolean =>
  isUnfinished(ticket) && !ticket.IsHeld && !line.IsRemoved;

export const tickableLines = (ticket: TicketRecord, screen: Screen): LineRecord[] =>
  linesAt(ticket, screen).filter((line) => isTickable(ticket, line));

type Preparation = Pick<LineRecord, 'Modifiers' | 'Notes'>;

function Wishes({ Modifiers = [], Notes }: Preparation): ReactNode {
  return (
    <>
      {Modifiers.map((modifier, at) => (
        <Fragment key={at}>
          {' '}
          <span className="ticket-modifier" dir="auto">
            {modifier}
          </span>
        </Fragment>
      ))}{' '}
      {Notes && (
        <span className="ticket-notes" dir="auto">
          {Notes}
        </span>
      )}
    </>
  );
}

const inWords = ({ Modifiers = [], Notes }: Preparation): string =>
  [...Modifiers, Notes ?? ''].filter(Boolean).map(isolate).join(', ') || t('card.plain');

function Change({ from, to }: { from: Preparation; to: Preparation }): ReactNode {
  return (
    <span className="ticket-revision">
      {' '}
      <small>{t('card.was')}</small> <del>{inWords(from)}</del> <small>{t('card.now')}</small>{' '}
      <ins>{inWords(to)}</ins>
    </span>
  );
}

interface LineProps {
  readonly ticket: TicketRecord;
  readonly line: LineRecord;
  /** The keys point at it. */
  readonly hasCursor?: boolean;
  readonly onTick: Moves['tick'];
}

export function Line({ ticket, line, hasCursor, onTick }: LineProps): ReactNode {
  // The tick shows under the finger, and goes again if the host refuses it.
  const [sent, setSent] = useState<boolean>();
  const isDone = sent ?? line.IsDone;
  function toggle(): void {
    if (sent !== undefined) return;
    setSent(!line.IsDone);
    void onTick(ticket, line).finally(() => setSent(undefined));
  }

  const isStruck = line.IsRemoved || ticket.State === 'Voided';
  const isFinished = !isStruck && (isDone || (line.Station !== undefined && isReadyAt(ticket, line.Station)));
  const isChanged = ticket.State !== 'Voided' && awaitsAcknowledgement(ticket, line);
  const Text = isStruck ? 'del' : 'span';
  const tags = [
    line.Seat ? t('seat', { seat: line.Seat }) : '',
    line.Course && !courseOf(ticket) ? t('course', { course: line.Course }) : '',
  ].filter(Boolean);
  return (
    <li className="ticket-row" data-cursor={hasCursor || undefined} data-changed={isChanged || undefined}>
      <button
        type="button"
        className="ticket-line"
        aria-pressed={isDone}
        data-finished={isFinished || undefined}
        disabled={!isTickable(ticket, line)}
        onClick={toggle}
      >
        <Text className="ticket-quantity">{line.Quantity}</Text>{' '}
        <span
          className="ticket-dish"
          data-unknown={!isStruck && isUnrouted(line) ? t('card.unknown') : undefined}
        >
          <Text className="ticket-name">
            <bdi>{line.KitchenName || line.Name}</bdi>
          </Text>{' '}
          {line.IsRemoved && (
            <span className="ticket-flag" data-tone="danger">
              {t('card.removed')}
            </span>
          )}
          {tags.length > 0 && <span className="ticket-tag">{tags.join(' · ')}</span>}
          {line.Previous && !isStruck ? <Change from={line.Previous} to={line} /> : <Wishes {...line} />}
        </span>
        {isFinished && <Check />}
      </button>
    </li>
  );
}
