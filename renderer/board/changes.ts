import { useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { boardSize } from '../../server/restaurant/kitchen/contracts/board.ts';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { stageAt } from '../../server/restaurant/kitchen/rules/board.ts';
import type { Screen } from '../../server/restaurant/kitchen/rules/routing.ts';
import { hostNow } from '../live/stream.ts';
import { Marks } from './marks.ts';
import { demandOf } from './moves.ts';

export type ChangeKind = 'new' | 'changed';

const flashMs = 4000;
export const settleMs = 400;
/** More of a lane than a screen shows. Holding all of a long one would redraw it at every bump. */
const maxDisplaced = 40;

function compare(
  before: readonly TicketRecord[],
  after: readonly TicketRecord[],
  screen: Screen,
): Record<ChangeKind | 'moved', number[]> {
  const known = new Map(before.map((ticket) => [ticket.Id, ticket]));
  const staying = new Set(after.map(({ Id }) => Id));
  const found: Record<ChangeKind | 'moved', number[]> = { new: [], changed: [], moved: [] };
  // In a long queue, old tickets come into view from behind.
  const hadRoom = before.length < boardSize;

  for (const [index, ticket] of after.entries()) {
    const old = known.get(ticket.Id);
    const predecessor = before[index];
    if (predecessor && !staying.has(predecessor.Id)) found.moved.push(ticket.Id);
    if (!old) {
      if (ticket.RushedAt || stageAt(ticket, screen) === 'Struck') found.changed.push(ticket.Id);
      else if (ticket.MovedFromId !== undefined) found.changed.push(ticket.Id);
      else if (hadRoom || hostNow() - ticket.ReceivedAt.getTime() < flashMs) found.new.push(ticket.Id);
    } else if (old !== ticket) {
      const isAltered = demandOf(old, screen) !== demandOf(ticket, screen);
      if (old.IsHeld && !ticket.IsHeld) found.new.push(ticket.Id);
      else if (isAltered || (ticket.RushedAt ?? 0) > (old.RushedAt ?? 0)) found.changed.push(ticket.Id);
      if (isAltered || stageAt(old, screen) !== stageAt(ticket, screen)) found.moved.push(ticket.Id);
    }
  }
  return found;
}

interface Changes {
  readonly flashing: Marks;
  /** These changed, or took another's place, so lately that a tap on them was meant for what was there before. */
  readonly settling: Marks;
}

/** Goes by what the screen shows and not by events, so what arrived during an outage is announced too. */
export function useChanges(
  tickets: readonly TicketRecord[] | undefined,
  screen: Screen,
  onChange: (kind: ChangeKind) => void,
): Changes {
  const [changes] = useState(() => ({ flashing: new Marks(), settling: new Marks() }));
  const shown = useRef(tickets);

  const notice = useEffectEvent((before: readonly TicketRecord[], after: readonly TicketRecord[]) => {
    const found = compare(before, after, screen);
    changes.flashing.addFor(flashMs, [...found.new, ...found.changed]);
    changes.settling.addFor(settleMs, found.moved);
    if (found.changed.length > 0) onChange('changed');
    else if (found.new.length > 0) onChange('new');
  });
  useLayoutEffect(() => {
    if (shown.current && tickets) notice(shown.current, tickets);
    shown.current = tickets;
  }, [tickets]);

  return changes;
}

/** The tickets that slid into another's place so lately that a finger on them was aimed at that one. */
export function useDisplaced(
  lanes: readonly { readonly tickets: readonly { readonly Id: number }[] }[] | undefined,
): Marks {
  const [displaced] = useState(() => new Marks());
  const shown = useRef(lanes);
  useLayoutEffect(() => {
    const before = shown.current;
    shown.current = lanes;
    const ids = lanes?.flatMap(({ tickets }, lane) =>
      tickets
        .slice(0, maxDisplaced)
        .flatMap(({ Id }, at) => ((before?.[lane]?.tickets[at]?.Id ?? Id) === Id ? [] : Id)),
    );
    displaced.addFor(settleMs, ids ?? []);
  }, [lanes, displaced]);
  return displaced;
}
