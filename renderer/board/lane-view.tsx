import './lanes.css';
import {
  memo,
  type ReactNode,
  type RefCallback,
  type RefObject,
  useLayoutEffect,
  useState,
  useSyncExternalStore,
} from 'react';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { type Arrangement, ColumnLayout, type ColumnOptions } from './columns.ts';
import type { Lane } from './lanes.ts';
import { t } from './messages/index.ts';
import type { Hidden } from './sight.ts';

export type CardOf = (
  ticket: TicketRecord,
  breaks: readonly number[] | undefined,
  watch: RefCallback<HTMLElement>,
) => ReactNode;

interface LanesProps extends ColumnOptions {
  readonly lanes: readonly Lane[];
  readonly textScale: number;
  readonly root: RefObject<HTMLDivElement | null>;
  readonly hidden: readonly Hidden[];
  /** Goes beside the title of the first lane with cards, where its coming and going moves no card. */
  readonly notice: ReactNode;
  readonly cardOf: CardOf;
}

function Heading({ lane, after = 0 }: { lane: Lane; after?: number }): ReactNode {
  return (
    <>
      <h2>
        {lane.title} <span className="lane-count">{t('count', { count: lane.open })}</span>
      </h2>
      {lane.struck > 0 && <span>{t('lane.struck', { count: lane.struck })}</span>}
      {lane.held > 0 && <span>{t('lane.held', { count: lane.held })}</span>}
      {after > 0 && (
        <span className="lane-hidden">
          {t('count', { count: after + lane.behind })} {t('hidden.after')} →
        </span>
      )}
    </>
  );
}

interface CardsProps extends Pick<Lane, 'tickets'>, Pick<Arrangement, 'breaks'> {
  readonly cardOf: CardOf;
  readonly watch: RefCallback<HTMLElement>;
}

const Cards = memo(function Cards({ tickets, breaks, cardOf, watch }: CardsProps): ReactNode {
  return tickets.map((ticket) => cardOf(ticket, breaks[ticket.Id], watch));
});

export function Lanes(props: LanesProps): ReactNode {
  const { root, lanes, hidden, notice, cardOf, textScale, isEven, hasPictures, onArranged } = props;
  const [layout] = useState(() => new ColumnLayout());
  const { columns, breaks } = useSyncExternalStore(layout.subscribe, layout.snapshot);
  useLayoutEffect(
    () => layout.keepArranged(root.current as HTMLElement, { isEven, hasPictures, onArranged }),
    [layout, root, lanes, textScale, isEven, hasPictures, onArranged],
  );
  const noticed = lanes.find(({ tickets }) => tickets.length > 0);
  return (
    <div className="lanes" ref={root}>
      {lanes.map((lane, index) => (
        <section key={lane.title} className="lane" aria-label={lane.title}>
          <header>
            <Heading lane={lane} after={hidden[index]?.after} />
            {lane === noticed && notice}
          </header>
          <div className="lane-cards">
            {Array.from({ length: columns[index] ?? 0 }, (_, column) => (
              <div key={column} className="lane-column" />
            ))}
            <Cards tickets={lane.tickets} watch={layout.watch} {...{ breaks, cardOf }} />
            {lane.behind > 0 && (
              <p className="lane-column lane-more">{t('lane.behind', { count: lane.behind })}</p>
            )}
          </div>
        </section>
      ))}
    </div>
  );
}
