import './allergy.css';
import { CornerDownRight, CornerLeftUp, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { additionsTo, linesAt } from '../../server/restaurant/kitchen/rules/board.ts';
import type { Screen } from '../../server/restaurant/kitchen/rules/routing.ts';
import { isUnfinished, liveLines } from '../../server/restaurant/kitchen/rules/tickets.ts';
import { allergyLabel } from '../i18n/allergens.ts';
import { isolate } from '../i18n/translator.ts';
import type { TicketInContext } from './card-head.tsx';
import { describeChange, dishesOf } from './labels.ts';
import { t } from './messages/index.ts';

// What a card says above its dishes.

function Allergies({ ticket }: { ticket: TicketRecord }): ReactNode {
  if (!ticket.Allergies?.length) return null;
  return (
    <p className="allergy">
      <TriangleAlert />
      <span>
        <span className="allergy-title">{t('card.allergy')}</span>{' '}
        {ticket.Allergies.map((allergy) => isolate(allergyLabel(allergy))).join(', ')}
      </span>
    </p>
  );
}

/** This screen's dishes of another ticket, or all of them if it has none there. */
function summaryOf(ticket: TicketRecord, screen: Screen): string {
  const own = linesAt(ticket, screen).filter(({ IsRemoved }) => !IsRemoved);
  return dishesOf(own.length > 0 ? own : liveLines(ticket));
}

function linksOf(
  { ticket, relatives, screen }: TicketInContext,
  onGoTo: (id: number) => void,
): ReactElement[] {
  const links = additionsTo(ticket, relatives).map((addition) => (
    <button key={addition.Id} type="button" className="ticket-link" onClick={() => onGoTo(addition.Id)}>
      <CornerDownRight />
      <span>{t('card.added', { dishes: summaryOf(addition, screen) })}</span>
    </button>
  ));
  const { OriginalId } = ticket;
  if (OriginalId === undefined) return links;
  const original = relatives.find(({ Id }) => Id === OriginalId);
  const back = (
    <button key="original" type="button" className="ticket-link" onClick={() => onGoTo(OriginalId)}>
      <CornerLeftUp />
      <span>
        <span className="ticket-flag" data-tone="accent">
          {t('card.addition')}
        </span>{' '}
        {original ? t('card.additionTo', { dishes: summaryOf(original, screen) }) : t('card.original')}
      </span>
    </button>
  );
  return [back, ...links];
}

function flagsOf(ticket: TicketRecord): ReactElement[] {
  const flags = [
    ticket.State === 'Voided' && (['danger', t('state.Voided')] as const),
    ticket.RushedAt && isUnfinished(ticket) && (['danger', t('card.rush')] as const),
    ticket.IsAddition && ticket.OriginalId === undefined && (['accent', t('card.addition')] as const),
    ticket.MovedFromId !== undefined && (['neutral', t('card.moved')] as const),
  ];
  return flags.flatMap((flag) =>
    flag ? (
      <span key={flag[1]} className="ticket-flag" data-tone={flag[0]}>
        {flag[1]}
      </span>
    ) : (
      []
    ),
  );
}

/** Each is a row with a key, so that a card can continue in the next column after any of them. */
export function noticesOf(props: TicketInContext, onGoTo: (id: number) => void): ReactElement[] {
  const { ticket } = props;
  const flags = flagsOf(ticket);
  return [
    ticket.Allergies?.length ? <Allergies key="allergies" ticket={ticket} /> : [],
    flags.length > 0 ? (
      <p key="flags" className="ticket-flags">
        {flags}
      </p>
    ) : (
      []
    ),
    (ticket.Changes ?? []).map((change) => (
      <p key={change.Field} className="ticket-change">
        <span className="ticket-flag" data-tone="warn">
          {t('card.changed')}
        </span>{' '}
        <span>{describeChange(change)}</span>
      </p>
    )),
    linksOf(props, onGoTo),
    ticket.Notes ? (
      <p key="note" className="ticket-note" dir="auto">
        {ticket.Notes}
      </p>
    ) : (
      []
    ),
  ].flat();
}
