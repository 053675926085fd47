import { type Board, boardSize } from '../../server/restaurant/kitchen/contracts/board.ts';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { type Stage, stageAt } from '../../server/restaurant/kitchen/rules/board.ts';

/** By title, the stages that each lane holds. */
export type Layout = Readonly<Record<string, readonly Stage[]>>;

export const byState: Layout = { Queued: ['Struck', 'Queued'], Cooking: ['Cooking'], Ready: ['Ready'] };

// On a kitchen's screen a card stays where it is when it is started, since cooks find it by its place.
export const forExpo: Layout = { 'In the kitchen': ['Struck', 'Queued', 'Cooking'], Ready: ['Ready'] };
export const forStation: Layout = { 'To make': ['Struck', 'Queued', 'Cooking'] };

export interface Lane {
  readonly title: string;
  readonly tickets: readonly TicketRecord[];
  /** How many more wait behind those. */
  readonly behind: number;
}

export function toLanes(
  layout: Layout,
  board: Board,
  tickets: readonly TicketRecord[],
  station?: string,
): Lane[] {
  const inStage = (...stages: readonly (Stage | undefined)[]): TicketRecord[] =>
    tickets.filter((ticket) => stages.includes(stageAt(ticket, station)));
  return Object.entries(layout).map(([title, stages]) => ({
    title,
    // A void comes first, wherever it stood: until it is seen, someone may be cooking it.
    tickets: [
      ...inStage(...stages.filter((stage) => stage === 'Struck')),
      ...inStage(...stages.filter((stage) => stage !== 'Struck')),
    ],
    behind: stages.reduce((sum, stage) => sum + Math.max(0, board[stage] - boardSize), 0),
  }));
}
