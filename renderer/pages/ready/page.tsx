import './ready.css';
import { BellRing, CookingPot, type LucideIcon } from 'lucide-react';
import { type CSSProperties, type ReactNode, useEffect } from 'react';
import { GetNumbers, NumbersChanged } from '../../../server/restaurant/kitchen/contracts/board.ts';
import { useAwake } from '../../board/awake.ts';
import { useRead } from '../../live/hooks.ts';
import { Live } from '../../live/live.tsx';
import { Loaded } from '../../ui/states.tsx';

/** Beyond this they would be too small to read across a room. */
const maxShown = 80;

interface ColumnProps {
  readonly title: string;
  readonly icon: LucideIcon;
  readonly numbers: readonly number[];
}

/** Nobody can scroll a screen on a wall, so the numbers shrink to fit. */
function Column({ title, icon: Icon, numbers }: ColumnProps): ReactNode {
  const shown = numbers.slice(0, maxShown);
  const columns = Math.max(2, Math.ceil(Math.sqrt(shown.length / 1.5)));
  const grid = {
    '--columns': columns,
    '--rows': Math.max(3, Math.ceil(shown.length / columns)),
    '--digits': String(Math.max(10, ...shown)).length,
  };
  return (
    <section className="numbers" aria-label={title}>
      <h2>
        <Icon /> {title}
      </h2>
      <ul style={grid as CSSProperties} aria-live={title === 'Ready' ? 'polite' : undefined}>
        {shown.map((number) => (
          <li key={number}>{number}</li>
        ))}
      </ul>
      {numbers.length > shown.length && <p>and more</p>}
    </section>
  );
}

function Numbers(): ReactNode {
  const IsTakeAway = new URLSearchParams(location.search).has('takeaway') || undefined;
  const query = useRead(GetNumbers, { IsTakeAway }, { refreshOn: [NumbersChanged] });
  return (
    <Loaded query={query}>
      {({ Preparing, Ready }) => (
        <>
          <Column title="Preparing" icon={CookingPot} numbers={Preparing} />
          <Column title="Ready" icon={BellRing} numbers={Ready} />
        </>
      )}
    </Loaded>
  );
}

export default function ReadyPage(): ReactNode {
  useAwake();
  useEffect(() => void (document.title = 'Order numbers · Ticketrail'), []);
  return (
    <Live>
      <main className="ready-screen">
        <h1 className="visually-hidden">Order numbers</h1>
        <Numbers />
      </main>
    </Live>
  );
}
