import './kitchen.css';
import { Maximize } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { CheckInScreen, checkInMs } from '../../../server/restaurant/kitchen/contracts/board.ts';
import { useAwake } from '../../board/awake.ts';
import { Board } from '../../board/board.tsx';
import { forExpo, forStation } from '../../board/lanes.ts';
import { useRemembered } from '../../board/remembered.ts';
import { StationPicker } from '../../board/station-picker.tsx';
import { send } from '../../live/api.ts';
import { useConnection } from '../../live/hooks.ts';
import { Live } from '../../live/live.tsx';
import { IconButton } from '../../ui/button.tsx';

/** Tells the host that a cook can see this station, for as long as that is true. */
function CheckIn({ station }: { station: string }): ReactNode {
  const { phase, isStale } = useConnection();
  useEffect(() => {
    if (phase !== 'live' || isStale) return undefined;
    // One that fails needs no handling: its absence is the news.
    const checkIn = (): void => {
      if (!document.hidden) send(CheckInScreen, { Station: station }).catch(() => undefined);
    };
    const timer = setInterval(checkIn, checkInMs);
    checkIn();
    return () => clearInterval(timer);
  }, [station, phase, isStale]);
  return null;
}

/** The address names the station. Without it, a tablet shows the one that was last chosen on it. */
function useStation(): [string | undefined, (station?: string) => void] {
  const [chosen, remember] = useRemembered('station', '');
  const [named, setNamed] = useState(() => new URLSearchParams(location.search).get('station'));
  function choose(station = ''): void {
    history.replaceState(null, '', `?${new URLSearchParams({ station }).toString()}`);
    setNamed(station);
    remember(station);
  }
  return [(named ?? chosen).trim() || undefined, choose];
}

const toggleFullScreen = (): void =>
  void (document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen());

export default function KitchenPage(): ReactNode {
  const [station, choose] = useStation();
  const [openId, onOpen] = useState<number>();
  const title = station ?? 'Expo';
  useAwake();
  useEffect(() => void (document.title = `${title} · Ticketrail`), [title]);

  const controls = (
    <>
      <StationPicker station={station} onChange={choose} />
      {document.fullscreenEnabled && (
        <IconButton
          icon={Maximize}
          label="Full screen"
          className="kitchen-maximise"
          onClick={toggleFullScreen}
        />
      )}
    </>
  );
  return (
    <Live>
      <main className="kitchen">
        <Board
          key={station}
          layout={station ? forStation : forExpo}
          {...{ title, station, openId, onOpen, controls }}
        />
      </main>
      {station && <CheckIn station={station} />}
    </Live>
  );
}
