import type { ReactNode } from 'react';
import type { LoggedDetail } from '../../../server/plugins/request-log/contracts.ts';
import { formatMs } from '../../ui/format.ts';

const stages: Readonly<Record<string, string>> = {
  guard: 'Routing and access',
  decode: 'Reading the body',
  validate: 'Validation',
  handle: 'Handler',
  commit: 'Writing to the store',
  encode: 'Encoding the answer',
};

/** Where the time went, as a waterfall. */
export function Timings({ total, timings }: { total: number; timings: LoggedDetail['Timings'] }): ReactNode {
  const booked = timings.map(({ Stage, Ms }) => ({ name: stages[Stage] ?? Stage, ms: Ms }));
  const sumBefore = (count: number): number => booked.slice(0, count).reduce((sum, { ms }) => sum + ms, 0);
  // A stage that ends in an error is never booked.
  const rows = [...booked, { name: 'Everything else', ms: Math.max(0, total - sumBefore(booked.length)) }];
  const share = (ms: number): string => `${(100 * ms) / (total || 1)}%`;
  return (
    <dl className="timings">
      {rows.map(({ name, ms }, at) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd className="timings-track">
            <span style={{ left: share(sumBefore(at)), width: share(ms) }} />
          </dd>
          <dd className="numeric">{formatMs(ms)}</dd>
        </div>
      ))}
      <div>
        <dt>In the host</dt>
        <dd />
        <dd className="numeric">{formatMs(total)}</dd>
      </div>
    </dl>
  );
}
