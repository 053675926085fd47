import type { ReactNode } from 'react';
import type { HourStatistics } from '../../../server/restaurant/kitchen/contracts/statistics.ts';
import './hour-chart.css';

/** So that the first hour of a day is not drawn as one wide block. */
const minHours = 8;

interface HourChartProps {
  readonly label: string;
  readonly hours: readonly HourStatistics[];
  /** The height of an hour's bar, and of a paler one behind it. */
  readonly heightsOf: (hour: HourStatistics) => readonly [front: number, behind?: number];
  readonly describe: (hour: HourStatistics) => string;
  readonly unit?: string;
}

/** The least round number from `value` up whose half is whole and round too. */
function scaleTop(value: number): number {
  const magnitude = 10 ** Math.max(0, Math.floor(Math.log10(value)));
  const steps = magnitude > 1 ? [1, 2, 3, 4, 6, 8] : [2, 4, 6, 8];
  return (steps.find((step) => step * magnitude >= value) ?? 10) * magnitude;
}

const twoDigits = (hour: number): string => String(hour % 24).padStart(2, '0');

export function HourChart({ label, hours, heightsOf, describe, unit = '' }: HourChartProps): ReactNode {
  const top = scaleTop(Math.max(...hours.flatMap((hour) => heightsOf(hour).map((height = 0) => height))));
  const bar = (className: string, value = 0): ReactNode =>
    value > 0 && <div className={className} style={{ height: `${(value / top) * 100}%` }} />;
  const next = (hours.at(-1)?.Hour ?? 0) + 1;
  const toCome = Array.from({ length: Math.max(0, minHours - hours.length) }, (_, index) => next + index);

  return (
    <div className="hour-chart">
      <div className="hour-chart-scale" aria-hidden>
        {[top, top / 2, 0].map((value) => (
          <span key={value}>{value > 0 ? `${value.toLocaleString()}${unit}` : 0}</span>
        ))}
      </div>
      <ol className="hour-chart-hours" aria-label={label} data-crowded={hours.length > 12 || undefined}>
        {hours.map((hour) => {
          const [front, behind] = heightsOf(hour);
          const text = `${twoDigits(hour.Hour)}:00: ${describe(hour)}`;
          return (
            <li key={hour.StartsAt.getTime()} title={text} data-hour={twoDigits(hour.Hour)}>
              {bar('hour-chart-behind', behind)}
              {bar('hour-chart-front', front)}
              <span className="visually-hidden">{text}</span>
            </li>
          );
        })}
        {toCome.map((hour) => (
          <li key={hour} data-hour={twoDigits(hour)} aria-hidden />
        ))}
      </ol>
    </div>
  );
}
