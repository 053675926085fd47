import { type ReactNode, useEffect, useRef } from 'react';
import type { HostDescription } from '../../../server/plugins/metadata/contracts.ts';
import type { OperationTraffic } from '../../../server/plugins/request-log/contracts.ts';
import { Verb } from '../../http/parts.tsx';
import { linkTo } from '../../shell/location.ts';
import { formatMs, formatShare } from '../../ui/format.ts';

/** An operation, or without a name a page, stream or file. */
export type Served = HostDescription['Endpoints'][number] & { readonly Name?: string };

interface TableProps {
  readonly served: readonly Served[];
  /** Absent on a host without a request log. */
  readonly traffic?: readonly OperationTraffic[];
  readonly selected?: string;
}

const figures = ['Calls', 'Errors', 'p50', 'p95'];

export function RouteTable({ served, traffic, selected }: TableProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (selected) frame.current?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  }, [selected]);

  return (
    <div className="route-table" ref={frame}>
      <table className="table" aria-label="Operations">
        <thead>
          <tr>
            <th scope="col">Operation</th>
            <th scope="col">Routes</th>
            <th scope="col">Access</th>
            {traffic &&
              figures.map((title) => (
                <th key={title} scope="col" className="numeric">
                  {title}
                </th>
              ))}
          </tr>
        </thead>
        {servicesOf(served).map((service) => (
          <tbody key={service}>
            <tr>
              <th scope="rowgroup" colSpan={2}>
                {service}
              </th>
            </tr>
            {served
              .filter(({ Service }) => Service === service)
              .map((entry) => (
                <Row
                  key={entry.Name ?? JSON.stringify(entry.Routes)}
                  entry={entry}
                  isSelected={entry.Name !== undefined && entry.Name === selected}
                  traffic={traffic}
                />
              ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}

/** Those that tills can call come first, since the rest is the host's own housekeeping. */
function servicesOf(served: readonly Served[]): string[] {
  const hasPages = (service: string): boolean =>
    served.some(({ Name, Service }) => Service === service && !Name);
  const forDevices = served.filter(
    ({ Service, Access }) => Access !== 'admin' && Access !== 'public' && !hasPages(Service),
  );
  return [...new Set([...forDevices, ...served].map(({ Service }) => Service))];
}

function Row({
  entry,
  isSelected,
  traffic,
}: Pick<TableProps, 'traffic'> & { entry: Served; isSelected: boolean }): ReactNode {
  const { Name, Summary, Access } = entry;
  const {
    Count,
    Errors = 0,
    P50Ms = 0,
    P95Ms = 0,
  } = traffic?.find((operation) => operation.Name === Name) ?? {};
  const cells = Count
    ? [Count.toLocaleString(), formatShare(Errors, Count), formatMs(P50Ms), formatMs(P95Ms)]
    : [];
  return (
    <tr aria-current={isSelected}>
      <td>
        {Name ? (
          <a href={linkTo('routes', { op: Name })} title={Summary}>
            {Name}
          </a>
        ) : (
          <span className="muted">{Summary}</span>
        )}
      </td>
      <td>
        <RouteList entry={entry} />
      </td>
      <td className="muted">{Access}</td>
      {traffic &&
        figures.map((title, at) => (
          <td
            key={title}
            className="numeric"
            data-tone={title === 'Errors' && Errors > 0 ? 'warn' : Count ? undefined : 'neutral'}
          >
            {cells[at] ?? (Name && '—')}
          </td>
        ))}
    </tr>
  );
}

export function RouteList({ entry: { Name, Routes } }: { entry: Served }): ReactNode {
  const routes = Routes.length > 0 ? Routes : [{ Verb: 'ANY', Path: `/api/${Name}` }];
  return [...new Set(routes.map(({ Path }) => Path))].map((path) => {
    const verbs = routes.filter(({ Path }) => Path === path).map((route) => route.Verb);
    return (
      <div key={path} className="route">
        <span>
          {(verbs.length === 5 ? ['ANY'] : verbs).map((verb) => (
            <Verb key={verb} verb={verb} />
          ))}
        </span>
        <code>{path}</code>
      </div>
    );
  });
}
