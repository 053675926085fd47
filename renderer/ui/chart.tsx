import './chart.css';
import type { ReactNode } from 'react';

interface ChartProps {
  /** Each is drawn in front of the one before, so the largest comes first. */
  readonly series: readonly { readonly name: string; readonly tone: 'accent' | 'faint' | 'danger' }[];
  readonly bars: readonly { readonly name: string; readonly values: readonly number[] }[];
  /** What stands under the first bar and the last. */
  readonly axis: readonly [string, string];
  readonly format: (value: number) => string;
}

/** The next of 1, 2, 5, 10, 20 and so on. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}

export function BarChart({ series, bars, axis, format }: ChartProps): ReactNode {
  const highest = Math.max(...bars.flatMap(({ values }) => values));
  const top = roundUp(highest || 1);
  const describe = (values: readonly number[]): string =>
    series.map(({ name }, at) => `${name}: ${format(values[at] ?? 0)}`).join('\n');
  return (
    <figure className="chart">
      <span>{highest > 0 ? format(top) : 'Nothing yet'}</span>
      <div className="chart-bars" aria-hidden>
        {bars.map(({ name, values }) => (
          <div key={name} title={`${name}\n${describe(values)}`}>
            {series.map(
              ({ tone }, at) =>
                (values[at] ?? 0) > 0 && (
                  <span
                    key={tone}
                    data-series={tone}
                    style={{ height: `${(100 * (values[at] ?? 0)) / top}%` }}
                  />
                ),
            )}
          </div>
        ))}
      </div>
      <figcaption>
        <span className="grow">{axis[0]}</span>
        {series.map(({ name, tone }) => (
          <span key={name}>
            <i data-series={tone} /> {name}
          </span>
        ))}
        <span className="grow numeric">{axis[1]}</span>
      </figcaption>
    </figure>
  );
}
