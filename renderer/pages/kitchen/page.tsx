import './kitchen.css';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { CheckInScreen, checkInMs } from '../../../server/restaurant/kitchen/contracts/board.ts';
import { useAwake } from '../../board/awake.ts';
import { Board } from '../../board/board.tsx';
import { forExpo, forStation } from '../../board/lanes.ts';
import { t } from '../../board/messages/index.ts';
import { HeldJobsWarning } from '../../board/printed/held-jobs.tsx';
import { useRemembered } from '../../board/remembered.ts';
import { titleOf } from '../../board/station-picker.tsx';
import { send } from '../../live/api.ts';
import { useConnection } from '../../live/hooks.ts';
import { Live } from '../../live/live.tsx';

/** Tells the host that a cook can see these stations, or all of them, for as long as that is true. */
function CheckIn({ stations }: { stations: string[] }): ReactNode {
  const { phase, isStale } = useConnection();
  useEffect(() => {
    if (phase !== 'live' || isStale) return undefined;
    const shown = stations.length > 0 ? { Stations: stations } : { AllStations: true };
    // One that fails needs no handling: its absence is the news.
    const checkIn = (): void => {
      if (!document.hidden) send(CheckInScreen, shown).catch(() => undefined);
    };
    const timer = setInterval(checkIn, checkInMs);
    checkIn();
    return () => clearInterval(timer);
  }, [stations, phase, isStale]);
  return null;
}

/** The address names the stations. Without any, a tablet shows those that were last chosen on it. */
function useStations(): [string[], (stations: string[]) => void] {
  // Earlier releases stored a single name.
  const [chosen, remember] = useRemembered<string | string[]>('station', []);
  const [named, setNamed] = useState(() => new URLSearchParams(location.search).getAll('station'));
  function choose(stations: string[]): void {
    const names = stations.length > 0 ? stations : [''];
    const query = new URLSearchParams(location.search);
    query.delete('station');
    for (const name of names) query.append('station', name);
    history.replaceState(null, '', `?${query.toString()}`);
    setNamed(names);
    remember(stations);
  }
  const stations = useMemo(
    () =>
      [...new Set((named.length > 0 ? named : [chosen].flat()).map((name) => name.trim()))].filter(Boolean),
    [named, chosen],
  );
  return [stations, choose];
}

export default function KitchenPage(): ReactNode {
  const [stations, onStations] = useStations();
  const [openId, onOpen] = useState<number>();
  const title = titleOf(stations) || t('expo');
  useAwake();
  useEffect(() => void (document.title = `${title} · Ticketrail`), [title]);
  return (
    <Live>
      <main className="kitchen">
        <HeldJobsWarning />
        <Board
          key={JSON.stringify(stations)}
          layout={stations.length > 0 ? forStation : forExpo}
          {...{ title, stations, onStations, openId, onOpen }}
        />
      </main>
      <CheckIn stations={stations} />
    </Live>
  );
}
