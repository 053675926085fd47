import { type ReactNode, useEffect } from 'react';
import {
  GetStatistics,
  type HourStatistics,
  type Statistics,
} from '../../../server/restaurant/kitchen/contracts/statistics.ts';
import { TicketChanged } from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import { useRead } from '../../live/hooks.ts';
import { plural } from '../../ui/format.ts';
import { Loaded } from '../../ui/states.tsx';
import { Card } from '../../ui/surfaces.tsx';
import { HourChart } from './hour-chart.tsx';
import { formatSeconds, Opener } from './parts.tsx';
import { useThrottledRefresh } from './throttled-refresh.ts';

const longDay = new Intl.DateTimeFormat(undefined, { dateStyle: 'full', timeZone: 'UTC' });

const describeTimes = ({ MedianSeconds, SlowestSeconds = 0 }: HourStatistics): string =>
  MedianSeconds === undefined
    ? 'none prepared'
    : `median ${formatSeconds(MedianSeconds)}, slowest ${formatSeconds(SlowestSeconds)}`;

function Figure({
  name,
  swatch,
  children,
}: {
  name: string;
  swatch?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div>
      <dt>
        {swatch && <span className={`hour-chart-key ${swatch}`} />}
        {name}
      </dt>
      <dd>{children}</dd>
    </div>
  );
}

function Volume({ day, about }: { day: Statistics; about: string }): ReactNode {
  const figures = day.Tickets > 0 && (
    <dl className="orders-figures">
      <Figure name="In all">{day.Tickets.toLocaleString()}</Figure>
      <Figure name="Most in an hour">
        {Math.max(...day.Hours.map(({ Tickets }) => Tickets)).toLocaleString()}
      </Figure>
    </dl>
  );
  return (
    <Card title="Tickets per hour" about={about} actions={figures}>
      {figures ? (
        <HourChart
          label="Tickets per hour"
          hours={day.Hours}
          heightsOf={({ Tickets }) => [Tickets]}
          describe={({ Tickets }) => plural(Tickets, 'ticket')}
        />
      ) : (
        <p className="orders-blank">No ticket has arrived.</p>
      )}
    </Card>
  );
}

function Speed({ day }: { day: Statistics }): ReactNode {
  const figures = day.Prepared > 0 && (
    <dl className="orders-figures">
      <Figure name="Median" swatch="hour-chart-front">
        {formatSeconds(day.MedianSeconds ?? 0)}
      </Figure>
      <Figure name="Slowest" swatch="hour-chart-behind">
        <Opener ticket={day.SlowestTicketId}>{formatSeconds(day.SlowestSeconds ?? 0)}</Opener>
      </Figure>
    </dl>
  );
  return (
    <Card title="Preparation time" about="From arrival to ready" actions={figures}>
      {figures ? (
        <HourChart
          label="Preparation time per hour"
          unit=" min"
          hours={day.Hours}
          heightsOf={({ MedianSeconds = 0, SlowestSeconds = 0 }) => [MedianSeconds / 60, SlowestSeconds / 60]}
          describe={describeTimes}
        />
      ) : (
        <p className="orders-blank">No ticket has become ready.</p>
      )}
    </Card>
  );
}

/** Of `day`, or else of today. */
export function DayFigures({ day }: { day: string | undefined }): ReactNode {
  const query = useRead(GetStatistics, { Day: day }, { keepPrevious: true });
  useThrottledRefresh(GetStatistics, TicketChanged);
  const { refetch } = query;
  // No news announces that a business day has ended.
  useEffect(() => {
    const timer = setInterval(() => void refetch(), 60_000);
    return () => clearInterval(timer);
  }, [refetch]);

  return (
    <Loaded query={query}>
      {(data) => (
        <div className="orders-charts">
          <Volume day={data} about={day ? longDay.format(Date.parse(data.BusinessDay)) : 'Today'} />
          <Speed day={data} />
        </div>
      )}
    </Loaded>
  );
}
