import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { orderLimits } from '../../../server/restaurant/limits.ts';
import { Button } from '../../ui/button.tsx';
import { t } from './messages/index.ts';

/** Buttons to choose from, under a heading. */
export function Chips({ legend, children }: { legend: ReactNode; children: ReactNode }): ReactNode {
  return (
    <fieldset className="pad-chips">
      <legend>{legend}</legend>
      <div>{children}</div>
    </fieldset>
  );
}

const shownAtFirst = { course: 3, seat: 5 };

interface NumberChipsProps {
  readonly kind: 'course' | 'seat';
  readonly value?: number;
  /** A second tap on the chosen number gives nothing. */
  readonly onChange: (value?: number) => void;
}

/** The usual numbers are one tap away. A higher one takes the last place, and the plus counts on from there. */
export function NumberChips({ kind, value, onChange }: NumberChipsProps): ReactNode {
  const count = shownAtFirst[kind];
  const last = Math.max(count, value ?? 0);
  const numbers = [...Array.from({ length: count - 1 }, (_, index) => index + 1), last];
  return (
    <Chips legend={t(`${kind}.name`)}>
      {numbers.map((number) => (
        <Button
          key={number}
          className="icon-button"
          aria-label={t(`${kind}.numbered`, { number })}
          aria-pressed={number === value}
          onClick={() => onChange(number === value ? undefined : number)}
        >
          {number}
        </Button>
      ))}
      <Button
        className="icon-button"
        icon={Plus}
        aria-label={t(`${kind}.numbered`, { number: last + 1 })}
        disabled={last >= orderLimits[kind]}
        onClick={() => onChange(last + 1)}
      />
    </Chips>
  );
}
