import { useEffect, useEffectEvent, useLayoutEffect, useState } from 'react';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { needsAcknowledgement, stageAt } from '../../server/restaurant/kitchen/rules/board.ts';
import { isUnfinished } from '../../server/restaurant/kitchen/rules/tickets.ts';
import { tickableLines } from './lines.tsx';
import { type Moves, nextMove, rushMove } from './moves.ts';

export const keyHelp = {
  '← →': 'Choose the previous or next ticket',
  '1 to 9': 'Choose a ticket by its position',
  Enter: 'Bump: acknowledge, start, ready or serve',
  R: 'Ready, without starting first',
  '↑ ↓': 'Choose a line',
  Space: 'Tick the line off',
  F: 'Rush to the front',
  M: 'More about the ticket',
  'U or Backspace': 'Undo',
  'C or 0': 'Recall a recent ticket',
  '?': 'This list',
};

interface KeyOptions {
  /** In the order in which they are shown. */
  readonly tickets: readonly TicketRecord[];
  readonly station?: string;
  readonly moves: Moves;
  readonly settling: ReadonlySet<number>;
  readonly onOpen: (id: number) => void;
  readonly onDialog: (name: 'recall' | 'keys') => void;
}

function isForSomethingElse({ target, key, altKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const owners =
    key === 'Enter' || key === ' ' ? 'input, select, textarea, button, a' : 'input, select, textarea';
  const hasOwner = target instanceof Element && target.matches(owners);
  return altKey || ctrlKey || metaKey || hasOwner || document.querySelector('dialog[open]') !== null;
}

/** A bump bar is a keyboard. Gives the ticket and the line that its keys point at, once one has been pressed. */
export function useKeys({ tickets, station, moves, settling, onOpen, onDialog }: KeyOptions): {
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
    const lines = tickableLines(ticket, station);
    const at = lines.findIndex(({ Id }) => Id === choice?.line);
    const stage = stageAt(ticket, station);
    const bump = needsAcknowledgement(ticket, station) ? 'acknowledge' : nextMove(ticket, station);
    const isSettled = !settling.has(ticket.Id);
    return {
      // They go round, so expo's Ready lane is one press from the first ticket.
      arrowleft: () => choose(choice ? (index || tickets.length) - 1 : 0),
      arrowright: () => choose(choice ? (index + 1) % tickets.length : 0),
      arrowup: () => choose(index, lines[at - 1]?.Id),
      arrowdown: () => choose(index, (lines[at + 1] ?? lines[at])?.Id),
      ' ': () => lines[at] && moves.tick(ticket, lines[at]),
      enter: () => isSettled && moves.make(bump, ticket),
      r: () => isSettled && (stage === 'Queued' || stage === 'Cooking') && moves.make('ready', ticket),
      f: () => isUnfinished(ticket) && moves.make(rushMove(ticket), ticket),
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
    const card = document.getElementById(`ticket-${selected}`);
    (card?.querySelector('[data-cursor]') ?? card)?.scrollIntoView({ block: 'nearest' });
  }, [selected, cursor, index]);

  return { selected, cursor };
}
