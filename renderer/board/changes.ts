import { useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { boardSize } from '../../server/restaurant/kitchen/contracts/board.ts';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { stageAt } from '../../server/restaurant/kitchen/rules/board.ts';
import { hostNow } from '../live/stream.ts';
import type { Lane } from './lanes.ts';
import { demandOf } from './moves.ts';

export type Tidings = 'new' | 'changed';

const flashMs = 4000;
const settleMs = 400;
/** More of a lane than a screen shows. Holding all of a long one would redraw it at every bump. */
const inReach = 40;

/** Ids, each of which stays in the list for `ms`. */
function usePassing(ms: number): [ReadonlySet<number>, (ids: readonly number[]) => void] {
  const [batches, setBatches] = useState<readonly (readonly number[])[]>([]);
  function add(ids: readonly number[]): void {
    if (ids.length === 0) return;
    setBatches((old) => [...old, ids]);
    setTimeout(() => setBatches((old) => old.filter((batch) => batch !== ids)), ms);
  }
  return [new Set(batches.flat()), add];
}

function compare(
  before: readonly TicketRecord[],
  after: readonly TicketRecord[],
  station?: string,
): Record<Tidings | 'moved', number[]> {
  const known = new Map(before.map((ticket) => [ticket.Id, ticket]));
  const staying = new Set(after.map(({ Id }) => Id));
  const found: Record<Tidings | 'moved', number[]> = { new: [], changed: [], moved: [] };
  // In a long queue, old tickets come into view from behind.
  const hadRoom = before.length < boardSize;

  for (const [index, ticket] of after.entries()) {
    const old = known.get(ticket.Id);
    const predecessor = before[index];
    if (predecessor && !staying.has(predecessor.Id)) found.moved.push(ticket.Id);
    if (!old) {
      if (ticket.RushedAt || stageAt(ticket, station) === 'Struck') found.changed.push(ticket.Id);
      else if (hadRoom || hostNow() - ticket.ReceivedAt.getTime() < flashMs) found.new.push(ticket.Id);
    } else if (old !== ticket) {
      const isAltered = demandOf(old, station) !== demandOf(ticket, station);
      if (isAltered || (ticket.RushedAt ?? 0) > (old.RushedAt ?? 0)) found.changed.push(ticket.Id);
      if (isAltered || stageAt(old, station) !== stageAt(ticket, station)) found.moved.push(ticket.Id);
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
  station: string | undefined,
  onTidings: (tidings: Tidings) => void,
): Changes {
  const [flashing, flash] = usePassing(flashMs);
  const [settling, settle] = usePassing(settleMs);
  const shown = useRef(tickets);

  const notice = useEffectEvent((before: readonly TicketRecord[], after: readonly TicketRecord[]) => {
    const found = compare(before, after, station);
    flash([...found.new, ...found.changed]);
    settle(found.moved);
    if (found.changed.length > 0) onTidings('changed');
    else if (found.new.length > 0) onTidings('new');
  });
  useLayoutEffect(() => {
    if (shown.current && tickets) notice(shown.current, tickets);
    shown.current = tickets;
  }, [tickets]);

  return { flashing, settling };
}

/** The tickets that slid into another's place so lately that a finger on them was aimed at that one. */
export function useDisplaced(lanes: readonly Pick<Lane, 'tickets'>[] | undefined): ReadonlySet<number> {
  const [displaced, displace] = usePassing(settleMs);
  const shown = useRef(lanes);
  const notice = useEffectEvent(displace);
  useLayoutEffect(() => {
    const before = shown.current;
    shown.current = lanes;
    const ids = lanes?.flatMap(({ tickets }, lane) =>
      tickets
        .slice(0, inReach)
        .flatMap(({ Id }, at) => ((before?.[lane]?.tickets[at]?.Id ?? Id) === Id ? [] : Id)),
    );
    notice(ids ?? []);
  }, [lanes]);
  return displaced;
}
