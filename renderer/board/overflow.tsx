import {
  ChevronLeft,
  ChevronRight,
  type LucideIcon,
  Pause,
  Pencil,
  Siren,
  TriangleAlert,
} from 'lucide-react';
import { type ReactNode, use, useRef, useSyncExternalStore } from 'react';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { isChangedAt } from '../../server/restaurant/kitchen/rules/board.ts';
import type { Screen } from '../../server/restaurant/kitchen/rules/routing.ts';
import { AgeLimitsContext, ageOf, onClock, urgencyOf } from './age.ts';
import type { Lane } from './lanes.ts';
import { t } from './messages/index.ts';
import type { Hidden } from './sight.ts';

const icons = {
  before: ChevronLeft,
  changed: Pencil,
  allergy: TriangleAlert,
  late: Siren,
  held: Pause,
  after: ChevronRight,
} satisfies Record<string, LucideIcon>;

function Marker({
  kind,
  count,
  onClick,
}: {
  kind: keyof typeof icons;
  count: number;
  onClick: () => void;
}): ReactNode {
  const Icon = icons[kind];
  return (
    count > 0 && (
      <button
        type="button"
        className={kind === 'allergy' ? 'marker allergy' : 'marker'}
        data-kind={kind}
        onClick={onClick}
      >
        <strong>
          <Icon />
          {t('count', { count })}
        </strong>{' '}
        {t(`hidden.${kind}`, { count })}
      </button>
    )
  );
}

interface OverflowProps {
  readonly lanes: readonly Lane[];
  readonly hidden: readonly Hidden[];
  /** Those that need a marker, among the tickets that have no card yet. */
  readonly flagged?: readonly TicketRecord[];
  readonly screen: Screen;
  readonly onTurn: (direction: 1 | -1) => void;
  readonly onGoTo: (id: number) => void;
}

/** A screen that ends neatly looks complete, so this says what is out of sight, and goes there. */
export function Overflow({ lanes, hidden, flagged = [], screen, onTurn, onGoTo }: OverflowProps): ReactNode {
  const before = lanes.flatMap(({ tickets }, at) => tickets.slice(0, hidden[at]?.before ?? 0));
  const after = lanes.flatMap(({ tickets }, at) =>
    tickets.slice(Math.max(0, tickets.length - (hidden[at]?.after ?? 0))),
  );
  const unseen = [...new Set([...after, ...before, ...flagged])];
  const behind = after.length > 0 ? lanes.reduce((sum, lane) => sum + lane.behind, 0) : 0;

  const limits = use(AgeLimitsContext);
  const isLate = (ticket: TicketRecord): boolean => urgencyOf(ticket, ageOf(ticket), limits) === 'red';
  useSyncExternalStore(onClock, () => unseen.filter(isLate).length);

  // Repeated taps visit every such ticket, and do not go back and forth between two.
  const visited = useRef(new Set<number>());
  function marker(kind: keyof typeof icons, matches: (ticket: TicketRecord) => unknown): ReactNode {
    const ids = unseen.filter(matches).map(({ Id }) => Id);
    function goToNext(): void {
      if (ids.every((id) => visited.current.has(id))) visited.current.clear();
      const next = ids.find((id) => !visited.current.has(id)) as number;
      visited.current.add(next);
      onGoTo(next);
    }
    return <Marker kind={kind} count={ids.length} onClick={goToNext} />;
  }

  return (
    <nav className="overflow" aria-label={t('hidden.title')}>
      {unseen.length === 0 && lanes.some(({ tickets }) => tickets.length > 0) && <p>{t('hidden.none')}</p>}
      <Marker kind="before" count={before.length} onClick={() => onTurn(-1)} />
      {marker('changed', (ticket) => isChangedAt(ticket, screen))}
      {marker('allergy', ({ Allergies }) => Allergies?.length)}
      {marker('late', isLate)}
      {marker('held', ({ IsHeld }) => IsHeld)}
      <Marker kind="after" count={after.length + behind} onClick={() => onTurn(1)} />
    </nav>
  );
}
