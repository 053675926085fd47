import { useCallback, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { boardSize } from '../../server/restaurant/kitchen/contracts/board.ts';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { stageAt } from '../../server/restaurant/kitchen/rules/board.ts';
import type { Screen } from '../../server/restaurant/kitchen/rules/routing.ts';
import { hostNow } from '../live/stream.ts';
import { demandOf } from './moves.ts';

export type ChangeKind = 'new' | 'changed';

const flashMs = 4000;
export const settleMs = 400;
/** More of a lane than a screen shows. Holding all of a long one would redraw it at every bump. */
const maxDisplaced = 40;

/** Ids, each of which stays in the list for `ms`. */
export function useExpiringIds(ms: number): [ReadonlySet<number>, (ids: readonly number[]) => void] {
  const [batches, setBatches] = useState<readonly (readonly number[])[]>([]);
  const add = useCallback(
    (ids: readonly number[]): void => {
      if (ids.length === 0) return;
      setBatches((old) => [...old, ids]);
      setTimeout(() => setBatches((old) => old.filter((batch) => batch !== ids)), ms);
    },
    [ms],
  );
  return [new Set(batches.flat()), add];
}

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
  readonly flashing: ReadonlySet<number>;
  /** These changed, or took another's place, so lately that a tap on them was meant for what was there before. */
  readonly settling: ReadonlySet<number>;
}

/** Goes by what the screen shows and not by events, so what arrived during an outage is announced too. */
export function useChanges(
  tickets: readonly TicketRecord[] | undefined,
  screen: Screen,
  onChange: (kind: ChangeKind) => void,
): Changes {
  const [flashing, flash] = useExpiringIds(flashMs);
  const [settling, settle] = useExpiringIds(settleMs);
  const shown = useRef(tickets);

  const notice = useEffectEvent((before: readonly TicketRecord[], after: readonly TicketRecord[]) => {
    const found = compare(before, after, screen);
    flash([...found.new, ...found.changed]);
    settle(found.moved);
    if (found.changed.length > 0) onChange('changed');
    else if (found.new.length > 0) onChange('new');
  });
  useLayoutEffect(() => {
    if (shown.current && tickets) notice(shown.current, tickets);
    shown.current = tickets;
  }, [tickets]);

  return { flashing, settling };
}

/** The tickets that slid into another's place so lately that a finger on them was aimed at that one. */
export function useDisplaced(
  lanes: readonly { readonly tickets: readonly { readonly Id: number }[] }[] | undefined,
): ReadonlySet<number> {
  const [displaced, displace] = useExpiringIds(settleMs);
  const shown = useRef(lanes);
  useLayoutEffect(() => {
    const before = shown.current;
    shown.current = lanes;
    const ids = lanes?.flatMap(({ tickets }, lane) =>
      tickets
        .slice(0, maxDisplaced)
        .flatMap(({ Id }, at) => ((before?.[lane]?.tickets[at]?.Id ?? Id) === Id ? [] : Id)),
    );
    displace(ids ?? []);
  }, [lanes, displace]);
  return displaced;
}
