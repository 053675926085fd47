import './ready.css';
import { BellRing, CookingPot, type LucideIcon } from 'lucide-react';
import { type CSSProperties, type ReactNode, useEffect } from 'react';
import { GetNumbers, NumbersChanged } from '../../../server/restaurant/kitchen/contracts/board.ts';
import { useAwake } from '../../board/awake.ts';
import { LanguagePicker } from '../../i18n/language-picker.tsx';
import { useRead } from '../../live/hooks.ts';
import { Live } from '../../live/live.tsx';
import { Loaded } from '../../ui/states.tsx';
import { t } from './messages/index.ts';

/** Beyond this they would be too small to read across a room. */
const maxShown = 80;

interface ColumnProps {
  readonly stage: 'preparing' | 'ready';
  readonly icon: LucideIcon;
  readonly numbers: readonly number[];
}

/** Nobody can scroll a screen on a wall, so the numbers shrink to fit. */
function Column({ stage, icon: Icon, numbers }: ColumnProps): ReactNode {
  const title = t(stage);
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
      <ul style={grid as CSSProperties} aria-live={stage === 'ready' ? 'polite' : undefined}>
        {shown.map((number) => (
          <li key={number}>{number}</li>
        ))}
      </ul>
      {numbers.length > shown.length && <p>{t('more')}</p>}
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
          <Column stage="preparing" icon={CookingPot} numbers={Preparing} />
          <Column stage="ready" icon={BellRing} numbers={Ready} />
        </>
      )}
    </Loaded>
  );
}

export default function ReadyPage(): ReactNode {
  useAwake();
  useEffect(() => void (document.title = `${t('title')} · Ticketrail`), []);
  return (
    <Live>
      <main className="ready-screen">
        <h1 className="visually-hidden">{t('title')}</h1>
        <LanguagePicker compact />
        <Numbers />
      </main>
    </Live>
  );
}
