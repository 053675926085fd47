import { type Board, boardSize } from '../../server/restaurant/kitchen/contracts/board.ts';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { type Stage, stageAt } from '../../server/restaurant/kitchen/rules/board.ts';
import type { Screen } from '../../server/restaurant/kitchen/rules/routing.ts';
import { t } from './messages/index.ts';

type LaneName = 'Queued' | 'Cooking' | 'Ready' | 'kitchen' | 'toMake';

/** The stages that each lane holds. */
export type Layout = Readonly<Partial<Record<LaneName, readonly Stage[]>>>;

export const byState: Layout = {
  Queued: ['Struck', 'Queued', 'Held'],
  Cooking: ['Cooking'],
  Ready: ['Ready'],
};

// On a kitchen's screen a card stays where it is when it is started, since cooks find it by its place.
export const forExpo: Layout = { kitchen: ['Struck', 'Queued', 'Cooking', 'Held'], Ready: ['Ready'] };
export const forStation: Layout = { toMake: ['Struck', 'Queued', 'Cooking', 'Held'] };

export interface Lane {
  readonly title: string;
  readonly tickets: readonly TicketRecord[];
  /** How many more wait behind those. */
  readonly behind: number;
  /** How many there are in all, listed or not. `open` leaves out the other two, as the Overview does. */
  readonly open: number;
  readonly struck: number;
  readonly held: number;
}

export function toLanes(
  layout: Layout,
  board: Board,
  tickets: readonly TicketRecord[],
  screen: Screen,
): Lane[] {
  const inStages = (...stages: readonly (Stage | undefined)[]): TicketRecord[] =>
    tickets.filter((ticket) => stages.includes(stageAt(ticket, screen)));
  const behindIn = (stage: Stage): number => Math.max(0, (board[stage] ?? 0) - boardSize);
  return Object.entries(layout).map(([name, stages]) => {
    const groupOf = (...kinds: Stage[]): { listed: TicketRecord[]; total: number } => {
      const own = kinds.filter((stage) => stages.includes(stage));
      const listed = inStages(...own);
      return { listed, total: own.reduce((sum, stage) => sum + behindIn(stage), listed.length) };
    };
    const [struck, open, held] = [groupOf('Struck'), groupOf('Queued', 'Cooking', 'Ready'), groupOf('Held')];
    return {
      title: t(`lane.${name as LaneName}`),
      // A void comes first, wherever it stood: until it is seen, someone may be cooking it.
      tickets: [...struck.listed, ...open.listed, ...held.listed],
      behind: stages.reduce((sum, stage) => sum + behindIn(stage), 0),
      open: open.total,
      struck: struck.total,
      held: held.total,
    };
  });
}
