import { refuseInvalid } from '../../../host/errors.ts';
import { handle, type Service } from '../../../host/handler.ts';
import { StoreUnavailable } from '../../../store/errors.ts';
import { transact, type Warning } from '../../../store/store.ts';
import type { Dependencies } from '../../dependencies.ts';
import { upgradeOpenOrders } from '../../orders/upgrade-open.ts';
import {
  boardSize,
  CheckInScreen,
  GetBoard,
  GetNumbers,
  GetRecentTickets,
  GetStations,
} from '../contracts/board.ts';
import type { KitchenTicket } from '../contracts/tickets.ts';
import { OpenTickets } from '../open-tickets.ts';
import type { TicketRecord } from '../records.ts';
import { tickets } from '../records.ts';
import { AllDay } from '../rules/all-day.ts';
import { BoardSurvey, isRecallable, NumberSurvey } from '../rules/board.ts';
import { isExpo, type Screen } from '../rules/routing.ts';
import { closeAbandoned, isAbandoned } from '../rules/tickets.ts';
import { saveTicket } from '../save-ticket.ts';
import { allStations, Stations } from '../stations.ts';
import { screenOf, toKitchenTicket } from './tickets.ts';

const maxRecent = 24;
const sweptAtOnce = 100;
/** So that a host which is asked to stop never waits long. The next sweep takes the rest. */
const sweptInAll = 5000;

/** A station's own bump has no time, but a ticket that others still work on is among the latest. */
const leftAt = ({ ClosedAt, ReadyAt }: TicketRecord, screen: Screen): number =>
  (isExpo(screen) ? ClosedAt : ReadyAt)?.getTime() ?? Number.MAX_SAFE_INTEGER;

function relatedTo(listed: readonly TicketRecord[], others: readonly TicketRecord[]): TicketRecord[] {
  const [shown, orderIds] = [new Set(listed), new Set(listed.map(({ OrderId }) => OrderId))];
  return others.filter((ticket) => orderIds.has(ticket.OrderId) && !shown.has(ticket)).slice(0, boardSize);
}

const unlessEmpty = (records: readonly TicketRecord[]): KitchenTicket[] | undefined =>
  records.length > 0 ? records.map(toKitchenTicket) : undefined;

/** What the kitchen's screens read. `onWarnings` hears when the operator has something new to know. */
export class Kitchen {
  private readonly openTickets: OpenTickets;
  private readonly stations: Stations;
  private told = '[]';
  private isTellingDue = false;
  private mayHoldFormat1 = true;

  constructor(
    private readonly dependencies: Dependencies,
    private readonly onWarnings: () => void,
  ) {
    this.openTickets = new OpenTickets(dependencies.store, dependencies.clock);
    this.stations = new Stations(dependencies, this.openTickets);
    dependencies.store.onReset(() => (this.mayHoldFormat1 = true));
  }

  /** Whether a live screen shows just this station or, without one, all stations. */
  hasOwnScreen(station: string | undefined): boolean {
    return this.stations.hasOwnScreen(station ?? allStations);
  }

  warnings(): Warning[] {
    return this.stations.warnings();
  }

  /** To be called every few seconds, because a screen that dies says nothing. */
  async watch(): Promise<void> {
    await this.openTickets.load();
    this.tellOperator();
    await this.upgrade();
  }

  /** Upgrades open orders of format 1, once after a start or a restore. If the store is down, `watch` tries again. */
  async upgrade(): Promise<void> {
    if (!this.mayHoldFormat1) return;
    this.mayHoldFormat1 = false;
    try {
      await upgradeOpenOrders(this.dependencies.store);
    } catch (error) {
      this.mayHoldFormat1 = true;
      if (!(error instanceof StoreUnavailable)) throw error;
    }
  }

  /** Closes abandoned tickets, which would otherwise stay on the board and in memory for ever. */
  async sweep(judgedAt = this.dependencies.clock()): Promise<void> {
    const { store, clock } = this.dependencies;
    const now = clock();
    const ids: number[] = [];
    await this.openTickets.each(
      (ticket) => ids.length < sweptInAll && isAbandoned(ticket, judgedAt) && ids.push(ticket.Id),
      ({ state }) => state !== 'Queued',
    );
    while (ids.length > 0) {
      await transact(store, async (tx) => {
        for (const id of ids.splice(0, sweptAtOnce)) {
          // A cook, or another host's sweep, may have come first.
          const ticket = await tx.of(tickets).get(id);
          if (ticket && isAbandoned(ticket, judgedAt))
            await saveTicket({ store, tx, now }, closeAbandoned(ticket), ticket);
        }
      });
    }
  }

  service(): Service {
    const { openTickets, stations } = this;
    const kitchenService: Service = () => [
      handle(GetBoard, async (request) => {
        const dishes = new AllDay();
        const survey = new BoardSurvey(screenOf(request), dishes);
        const ofOrders: TicketRecord[] = [];
        await openTickets.each((ticket) => {
          survey.add(ticket);
          if (ticket.OrderId !== undefined && ticket.ClosedAt === undefined) ofOrders.push(ticket);
        });
        const { Queued, Cooking, Ready, Struck, Held } = survey.stages;
        const listed = survey.front(request.Size);
        return {
          Tickets: listed.map(toKitchenTicket),
          Queued: Queued.length,
          Cooking: Cooking.length,
          Ready: Ready.length,
          Struck: Struck.length,
          AllDay: dishes.counts(),
          OldestAt: survey.oldestAt,
          Held: Held.length || undefined,
          Related: unlessEmpty(relatedTo(listed, ofOrders)),
          Flagged: unlessEmpty(survey.flagged(request.Size)),
        };
      }),

      handle(GetRecentTickets, async (request) => {
        const screen = screenOf(request);
        const recent: TicketRecord[] = [];
        await openTickets.each((ticket) => isRecallable(ticket, screen) && recent.push(ticket));
        recent.sort((a, b) => leftAt(b, screen) - leftAt(a, screen) || b.Id - a.Id);
        return recent.slice(0, maxRecent).map(toKitchenTicket);
      }),

      handle(GetNumbers, async ({ IsTakeAway }) => {
        const survey = new NumberSurvey();
        await openTickets.each(
          (ticket) => (IsTakeAway ?? ticket.IsTakeAway) === ticket.IsTakeAway && survey.add(ticket),
        );
        const { preparing, ready } = survey.numbers(boardSize);
        return { Preparing: preparing, Ready: ready };
      }),

      handle(GetStations, () => stations.all()),

      handle(CheckInScreen, (request) => {
        const shown = request.AllStations ? [allStations] : screenOf(request);
        if (shown.length === 0) {
          const Message = 'Station must not be empty, unless Stations or AllStations is sent.';
          refuseInvalid([{ ErrorCode: 'NotEmpty', FieldName: 'Station', Message }]);
        }
        for (const station of shown) stations.checkIn(station);
        this.tellOperatorSoon();
      }),
    ];
    return kitchenService;
  }

  /** Once for a whole batch of check-ins. */
  private tellOperatorSoon(): void {
    if (this.isTellingDue) return;
    this.isTellingDue = true;
    setImmediate(() => {
      this.isTellingDue = false;
      this.tellOperator();
    });
  }

  private tellOperator(): void {
    const warnings = JSON.stringify(this.warnings());
    if (warnings === this.told) return;
    this.told = warnings;
    this.onWarnings();
  }
}
