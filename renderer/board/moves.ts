import { useMemo } from 'react';
import { ServiceError } from '../../server/client/client.ts';
import { tableOf } from '../../server/restaurant/dish.ts';
import {
  AcknowledgeTicket,
  FireTicket,
  GetTicket,
  HoldTicket,
  type KitchenTicket,
  ReadyTicket,
  RecallTicket,
  RushTicket,
  ServeTicket,
  StartTicket,
  TickLine,
  VoidTicket,
} from '../../server/restaurant/kitchen/contracts/tickets.ts';
import type { LineRecord, TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { linesAt, needsAcknowledgement, stageAt } from '../../server/restaurant/kitchen/rules/board.ts';
import { isExpo, type Screen, stationsOn } from '../../server/restaurant/kitchen/rules/routing.ts';
import { explain, send } from '../live/api.ts';
import { toast } from '../ui/toast.tsx';
import { stateNameOf } from './labels.ts';
import { Marks } from './marks.ts';
import { t } from './messages/index.ts';
import { revealUnseenChange } from './unseen-changes.ts';

interface Target {
  readonly Id: number;
  readonly Version: number;
  readonly Stations?: string[];
}

/** How a request names a screen. */
export const stationsIn = (screen: Screen): string[] | undefined =>
  isExpo(screen) ? undefined : [...stationsOn(screen)];

const requests = {
  fire: ({ Id }: Target) => send(FireTicket, { Id }),
  hold: ({ Id, Version }: Target) => send(HoldTicket, { Id, Version }),
  start: (target: Target) => send(StartTicket, target),
  ready: (target: Target) => send(ReadyTicket, target),
  serve: (target: Target) => send(ServeTicket, target),
  recall: (target: Target) => send(RecallTicket, target),
  void: (target: Target) => send(VoidTicket, target),
  acknowledge: (target: Target) => send(AcknowledgeTicket, target),
  rush: (target: Target) => send(RushTicket, target),
  unrush: (target: Target) => send(RushTicket, { ...target, Rush: false }),
};
export type Move = keyof typeof requests;

const inverses: Partial<Record<Move, Move>> = {
  fire: 'hold',
  start: 'recall',
  ready: 'recall',
  serve: 'recall',
  rush: 'unrush',
};
const forward = {
  Held: 'fire',
  Queued: 'start',
  Cooking: 'ready',
  Ready: 'serve',
  Struck: 'acknowledge',
} as const;
/** After these a changed line may be gone from the screen. */
const clearing: readonly Move[] = ['acknowledge', 'ready', 'serve'];
const maxUndos = 20;

/** What a bump does. Only expo fires a held course. */
export function nextMove(ticket: TicketRecord, screen: Screen): Move | undefined {
  if (needsAcknowledgement(ticket, screen)) return 'acknowledge';
  return ticket.IsHeld && !isExpo(screen) ? undefined : forward[stageAt(ticket, screen) ?? 'Struck'];
}

export const rushMove = ({ RushedAt }: TicketRecord): Move => (RushedAt ? 'unrush' : 'rush');

/** Differs whenever the ticket asks something else of this screen's cook. */
export const demandOf = (ticket: TicketRecord, screen: Screen): string =>
  JSON.stringify([
    ticket.State === 'Voided',
    ticket.IsHeld,
    ticket.Number,
    tableOf(ticket),
    ticket.IsTakeAway,
    ticket.Notes,
    ticket.Allergies,
    linesAt(ticket, screen).map((line) => [line.Quantity, line.IsRemoved, line.Notes, line.Modifiers]),
  ]);

/** Whether a recall would now take back more than the cook saw: a serving, or another station's work. */
const hasGoneFurther = (ticket: TicketRecord, seen: TicketRecord, screen: Screen): boolean =>
  (ticket.State === 'Served' && seen.State !== 'Served') ||
  (isExpo(screen) && ticket.ReadyStations.length > seen.ReadyStations.length);

type Show = (ticket: KitchenTicket) => void;

/** Moves the ticket only if it still is what the cook saw. Gives nothing when someone else was first. */
async function attempt(
  move: Move,
  seen: TicketRecord,
  screen: Screen,
  show: Show,
): Promise<TicketRecord | undefined> {
  try {
    const moved = await requests[move]({ Id: seen.Id, Version: seen.Version, Stations: stationsIn(screen) });
    show(moved);
    return moved;
  } catch (error) {
    if (!(error instanceof ServiceError) || error.status !== 409) throw error;
    const ticket = await send(GetTicket, { Id: seen.Id });
    show(ticket);
    if (ticket.Version === seen.Version) throw error;
    // A tick, or another station's bump, is no reason to make this cook tap again.
    const isAsSeen =
      stageAt(ticket, screen) === stageAt(seen, screen) &&
      demandOf(ticket, screen) === demandOf(seen, screen) &&
      !(move === 'recall' && hasGoneFurther(ticket, seen, screen));
    if (isAsSeen) return attempt(move, ticket, screen, show);
    toast(t('overtaken', { number: String(seen.Number), state: stateNameOf(ticket) }), { tone: 'warn' });
    return undefined;
  }
}

export interface Moves {
  /** The tickets whose move is on its way. */
  readonly busy: Marks;
  /** The ticket whose move `undo` takes back. It changes only just before `busy` does. */
  undoable(this: void): TicketRecord | undefined;
  make(this: void, move: Move, ticket: TicketRecord): void;
  tick(this: void, ticket: TicketRecord, line: LineRecord): Promise<void>;
  undo(this: void): void;
}

interface Made {
  readonly move: Move;
  readonly before: TicketRecord;
  readonly after: TicketRecord;
}

/** `screen` must not change between renders. The moves then never do, so making one draws a single card again. */
export function useMoves(screen: Screen, show: Show): Moves {
  return useMemo((): Moves => {
    const busy = new Marks();
    let made: Made[] = [];
    const complain = ({ Number: number }: TicketRecord, error: unknown): void =>
      toast(`#${number}: ${explain(error)}`, { tone: 'danger' });

    async function alone(ticket: TicketRecord, work: (note: Show) => Promise<void>): Promise<void> {
      if (busy.has(ticket.Id)) return;
      const release = busy.add([ticket.Id]);
      let latest: KitchenTicket | undefined;
      await work((answer) => (latest = answer)).catch((error: unknown) => complain(ticket, error));
      // Together, so that the page is laid out once for both.
      if (latest) show(latest);
      release();
    }

    async function takeBack(last: Made, note: Show): Promise<void> {
      const forget = (): void => void (made = made.filter((other) => other !== last));
      const undone = await attempt(inverses[last.move] ?? 'recall', last.after, screen, note).catch(
        (error: unknown) => {
          // One that the host will never take back must not bar the way to those before it.
          if (error instanceof ServiceError && [404, 409].includes(error.status)) forget();
          throw error;
        },
      );
      forget();
      const skippedCooking = last.move === 'ready' && last.before.State === 'Queued';
      if (skippedCooking && undone?.ReadyStations.length === 0) await attempt('recall', undone, screen, note);
    }

    return {
      busy,
      undoable: () => made.at(-1)?.after,
      make(move, before) {
        if (clearing.includes(move) && revealUnseenChange(before)) return;
        void alone(before, async (note) => {
          const after = await attempt(move, before, screen, note);
          if (after && inverses[move] && made.push({ move, before, after }) > maxUndos) made.shift();
        });
      },
      tick: (ticket, { Id, IsDone }) =>
        send(TickLine, { Id: ticket.Id, LineId: Id, Done: !IsDone }).then(show, (error: unknown) =>
          complain(ticket, error),
        ),
      undo() {
        const last = made.at(-1);
        if (last) void alone(last.after, (note) => takeBack(last, note));
      },
    };
  }, [screen, show]);
}
