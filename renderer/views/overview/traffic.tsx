import type { ReactNode } from 'react';
import { GetTraffic } from '../../../server/plugins/request-log/contracts.ts';
import { useLogNews } from '../../http/news.ts';
import { useRead } from '../../live/hooks.ts';
import { linkTo } from '../../shell/location.ts';
import { BarChart } from '../../ui/chart.tsx';
import { formatMs, formatShare, formatTime, plural } from '../../ui/format.ts';
import { Loaded } from '../../ui/states.tsx';
import { Card } from '../../ui/surfaces.tsx';

const axis = ['30 min ago', 'now'] as const;

export function TrafficCharts(): ReactNode {
  const query = useRead(GetTraffic);
  useLogNews(GetTraffic);
  const { Count = 0, Errors = 0, P50Ms, P95Ms } = query.data?.Recent ?? {};
  const errors = Errors > 0 && <a href={linkTo('requests', { search: 'status:error' })}>See the errors</a>;
  const latency =
    P50Ms && P95Ms
      ? `Half within ${formatMs(P50Ms)}, and 95% within ${formatMs(P95Ms)}`
      : 'How quickly tills get their answers';

  return (
    <>
      <Card
        title="Requests and errors"
        about={`${plural(Count, 'request')}, ${plural(Errors, 'error')} (${formatShare(Errors, Count)})`}
        actions={errors}
      >
        <Loaded query={query}>
          {({ Periods }) => (
            <BarChart
              axis={axis}
              series={[
                { name: 'Requests in 30 s', tone: 'accent' },
                { name: 'Errors', tone: 'danger' },
              ]}
              bars={Periods.map((period) => ({
                name: formatTime(period.At),
                values: [period.Count, period.Errors],
              }))}
              format={(count) => count.toLocaleString()}
            />
          )}
        </Loaded>
      </Card>
      <Card title="Response time" about={latency}>
        <Loaded query={query}>
          {({ Periods }) => (
            <BarChart
              axis={axis}
              series={[
                { name: 'Slowest 5%', tone: 'faint' },
                { name: 'Typical', tone: 'accent' },
              ]}
              bars={Periods.map((period) => ({
                name: formatTime(period.At),
                values: [period.P95Ms ?? 0, period.P50Ms ?? 0],
              }))}
              format={formatMs}
            />
          )}
        </Loaded>
      </Card>
    </>
  );
}
