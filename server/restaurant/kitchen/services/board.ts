import { handle, type Service } from '../../../host/handler.ts';
import { transact, type Warning } from '../../../store/store.ts';
import type { Dependencies } from '../../dependencies.ts';
import {
  boardSize,
  CheckInScreen,
  GetBoard,
  GetNumbers,
  GetRecentTickets,
  GetStations,
} from '../contracts/board.ts';
import { OpenTickets } from '../open-tickets.ts';
import type { TicketRecord } from '../records.ts';
import { tickets } from '../records.ts';
import { BoardSurvey, isRecallable, NumberSurvey } from '../rules/board.ts';
import { closeAbandoned, isAbandoned } from '../rules/tickets.ts';
import { Stations } from '../stations.ts';
import { toKitchenTicket } from './tickets.ts';

const maxDishes = 100;
const maxRecent = 24;
const sweptAtOnce = 100;
/** So that a host which is asked to stop never waits long. The next sweep takes the rest. */
const sweptInAll = 5000;
const maxInt = 2 ** 31 - 1;

/** A station's own bump has no time, but a ticket that others still work on is among the latest. */
const leftAt = ({ ClosedAt, ReadyAt }: TicketRecord, station?: string): number =>
  (station ? ReadyAt : ClosedAt)?.getTime() ?? Number.MAX_SAFE_INTEGER;

/** What the kitchen's screens read. `onWarnings` hears when the operator has something new to know. */
export class Kitchen {
  private readonly openTickets: OpenTickets;
  private readonly stations: Stations;
  private told = '[]';

  constructor(
    private readonly dependencies: Dependencies,
    private readonly onWarnings: () => void,
  ) {
    this.openTickets = new OpenTickets(dependencies.store, dependencies.clock);
    this.stations = new Stations(dependencies, this.openTickets);
  }

  warnings(): Warning[] {
    return this.stations.warnings();
  }

  /** To be called every few seconds, because a screen that dies says nothing. */
  async watch(): Promise<void> {
    await this.openTickets.load();
    this.tellOperator();
  }

  /** Closes abandoned tickets, which would otherwise stay on the board and in memory for ever. */
  async sweep(): Promise<void> {
    const { store, clock } = this.dependencies;
    const now = clock();
    const ids: number[] = [];
    await this.openTickets.each(
      (ticket) => ids.length < sweptInAll && isAbandoned(ticket, now) && ids.push(ticket.Id),
    );
    while (ids.length > 0) {
      await transact(store, async (tx) => {
        for (const id of ids.splice(0, sweptAtOnce)) {
          // A cook, or another host's sweep, may have come first.
          const ticket = await tx.of(tickets).get(id);
          if (ticket && isAbandoned(ticket, now)) await tx.of(tickets).put(closeAbandoned(ticket));
        }
      });
    }
  }

  service(): Service {
    const { openTickets, stations } = this;
    const kitchenService: Service = () => [
      handle(GetBoard, async ({ Station, Size }) => {
        const survey = new BoardSurvey(Station?.trim());
        await openTickets.each((ticket) => survey.add(ticket));
        const { Queued, Cooking, Ready, Struck } = survey.stages;
        return {
          Tickets: survey.front(Size).map(toKitchenTicket),
          Queued: Queued.length,
          Cooking: Cooking.length,
          Ready: Ready.length,
          Struck: Struck.length,
          AllDay: survey
            .allDay()
            .slice(0, maxDishes)
            .map(({ name, quantity }) => ({ Name: name, Quantity: Math.min(quantity, maxInt) })),
          OldestAt: survey.oldestAt,
        };
      }),

      handle(GetRecentTickets, async ({ Station }) => {
        const station = Station?.trim();
        const recent: TicketRecord[] = [];
        await openTickets.each((ticket) => isRecallable(ticket, station) && recent.push(ticket));
        recent.sort((a, b) => leftAt(b, station) - leftAt(a, station) || b.Id - a.Id);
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

      handle(CheckInScreen, ({ Station }) => {
        stations.checkIn(Station);
        this.tellOperator();
      }),
    ];
    return kitchenService;
  }

  private tellOperator(): void {
    const warnings = JSON.stringify(this.warnings());
    if (warnings === this.told) return;
    this.told = warnings;
    this.onWarnings();
  }
}
