import { useEffect, useEffectEvent, useLayoutEffect, useState } from 'react';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { stageAt } from '../../server/restaurant/kitchen/rules/board.ts';
import type { Screen } from '../../server/restaurant/kitchen/rules/routing.ts';
import { isUnfinished } from '../../server/restaurant/kitchen/rules/tickets.ts';
import { tickableLines } from './lines.tsx';
import type { Marks } from './marks.ts';
import { t } from './messages/index.ts';
import { type Moves, nextMove, rushMove } from './moves.ts';
import { reveal } from './sight.ts';

export const keyHelp = (): Record<string, string> => ({
  '← →': t('keys.step'),
  '1–9': t('keys.position'),
  [t('keys.enter')]: t('keys.bump'),
  R: t('keys.ready'),
  '↑ ↓': t('keys.line'),
  [t('keys.space')]: t('keys.tick'),
  F: t('keys.rush'),
  M: t('keys.more'),
  [`U, ${t('keys.backspace')}`]: t('undo'),
  'C, 0': t('keys.recall'),
  A: t('keys.allDay'),
  '?': t('keys.list'),
});

interface KeyOptions {
  /** In the order in which they are shown. */
  readonly tickets: readonly TicketRecord[];
  readonly screen: Screen;
  readonly moves: Moves;
  readonly settling: Marks;
  readonly onOpen: (id: number) => void;
  readonly onDialog: (name: 'recall' | 'keys') => void;
  readonly onAllDay: () => void;
}

function isForSomethingElse({ target, key, altKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const owners =
    key === 'Enter' || key === ' ' ? 'input, select, textarea, button, a' : 'input, select, textarea';
  const hasOwner = target instanceof Element && target.matches(owners);
  return altKey || ctrlKey || metaKey || hasOwner || document.querySelector('dialog[open]') !== null;
}

/** A bump bar is a keyboard. Gives the ticket and the line that its keys point at, once one has been pressed. */
export function useKeys({ tickets, screen, moves, settling, onOpen, onDialog, onAllDay }: KeyOptions): {
  selected?: number;
  cursor?: number;
} {
  const [choice, setChoice] = useState<{ id?: number; index: number; line?: number }>();
  const found = tickets.findIndex(({ Id }) => Id === choice?.id);
  // When the chosen ticket leaves, the one that takes its place is next.
  const index = found >= 0 ? found : Math.min(choice?.index ?? 0, tickets.length - 1);
  const ticket = tickets[index];
  if (choice && (choice.id !== ticket?.Id || (ticket && choice.index !== index)))
    setChoice({ id: ticket?.Id, index: Math.max(0, index), line: found >= 0 ? choice.line : undefined });

  function choose(at: number, line?: number): void {
    const id = tickets[at]?.Id;
    if (id === undefined) return;
    setChoice({ id, index: at, line });
    document.getElementById(`ticket-${id}`)?.focus({ preventScroll: true });
  }

  function actionsOn(ticket: TicketRecord): Record<string, () => unknown> {
    const lines = tickableLines(ticket, screen);
    const at = lines.findIndex(({ Id }) => Id === choice?.line);
    const stage = stageAt(ticket, screen);
    const bump = nextMove(ticket, screen);
    const isSettled = !settling.has(ticket.Id);
    return {
      // They go round, so expo's Ready lane is one press from the first ticket.
      arrowleft: () => choose(choice ? (index || tickets.length) - 1 : 0),
      arrowright: () => choose(choice ? (index + 1) % tickets.length : 0),
      arrowup: () => choose(index, lines[at - 1]?.Id),
      arrowdown: () => choose(index, (lines[at + 1] ?? lines[at])?.Id),
      ' ': () => lines[at] && moves.tick(ticket, lines[at]),
      enter: () => isSettled && bump && moves.make(bump, ticket),
      r: () => isSettled && (stage === 'Queued' || stage === 'Cooking') && moves.make('ready', ticket),
      f: () => isUnfinished(ticket) && !ticket.IsHeld && moves.make(rushMove(ticket), ticket),
      m: () => onOpen(ticket.Id),
    };
  }

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const key = event.key.toLowerCase();
    const recall = (): void => onDialog('recall');
    const actions: Record<string, () => unknown> = {
      ...(ticket && actionsOn(ticket)),
      u: moves.undo,
      backspace: moves.undo,
      a: onAllDay,
      c: recall,
      0: recall,
      '?': () => onDialog('keys'),
    };
    const action = /^[1-9]$/.test(key) ? () => choose(Number(key) - 1) : actions[key];
    if (!action || isForSomethingElse(event)) return;
    event.preventDefault();
    // A key that sticks, or that a pan rests on, must not clear the board.
    if (event.repeat && !key.startsWith('arrow')) return;
    if (!choice) choose(index);
    action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);

  const { id: selected, line: cursor } = choice ?? {};
  useLayoutEffect(() => {
    reveal(selected);
  }, [selected, cursor, index]);

  return { selected, cursor };
}
