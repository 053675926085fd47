import { MonitorOff } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { HostChanged } from '../../../server/app/contracts/hosting.ts';
import { GetStations } from '../../../server/restaurant/kitchen/contracts/board.ts';
import { Board } from '../../board/board.tsx';
import { byState, forStation } from '../../board/lanes.ts';
import { useRead } from '../../live/hooks.ts';
import { useParam } from '../../shell/location.ts';
import { SampleDataButton } from '../../shell/sample-data.tsx';

/** Between the stations in the address. A name may hold a comma. */
const separator = '\n';

function Unattended(): ReactNode {
  const { data = [] } = useRead(GetStations, {}, { refreshOn: [HostChanged] });
  const names = data.filter(({ Tickets, HasScreen }) => Tickets > 0 && !HasScreen).map(({ Name }) => Name);
  return (
    names.length > 0 && (
      <span>
        <MonitorOff /> No live screen: {names.length > 3 ? `${names.length} stations` : names.join(', ')}
      </span>
    )
  );
}

export default function Queue(): ReactNode {
  const [station, setStation] = useParam('station');
  const [ticket, setTicket] = useParam('ticket');
  // The first is as good as any later one, and cards redraw when it changes.
  const [onOpen] = useState(() => setTicket);
  return (
    <Board
      key={station}
      title="Queue"
      layout={station ? forStation : byState}
      stations={station ? station.split(separator) : []}
      onStations={(stations) => setStation(stations.join(separator))}
      openId={Number(ticket) || undefined}
      onOpen={onOpen}
      whenEmpty={<SampleDataButton />}
      warning={<Unattended />}
    />
  );
}
