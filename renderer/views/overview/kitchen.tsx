import type { ReactNode } from 'react';
import { GetBoard } from '../../../server/restaurant/kitchen/contracts/board.ts';
import { TicketChanged } from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import { GetPreferences } from '../../../server/restaurant/preferences/contracts.ts';
import { useNow, useRead } from '../../live/hooks.ts';
import { linkTo } from '../../shell/location.ts';
import { formatAge } from '../../ui/format.ts';

export function KitchenTiles(): ReactNode {
  const board = useRead(GetBoard, { Size: 0 }, { refreshOn: [TicketChanged] }).data;
  const { AmberMinutes = Infinity, RedMinutes = Infinity } = useRead(GetPreferences).data ?? {};
  const now = useNow();
  const age = board?.OldestAt && now - board.OldestAt.getTime();
  const minutes = (age ?? 0) / 60_000;
  const tone = minutes >= RedMinutes ? 'danger' : minutes >= AmberMinutes ? 'warn' : undefined;
  return (
    <div className="tiles">
      <Tile title="Queued" value={board?.Queued.toLocaleString()} />
      <Tile title="Cooking" value={board?.Cooking.toLocaleString()} />
      <Tile title="Ready" value={board?.Ready.toLocaleString()} />
      <Tile
        title={tone === 'danger' ? 'Oldest ticket, late' : 'Oldest ticket'}
        value={age === undefined ? undefined : formatAge(age)}
        tone={tone}
      />
    </div>
  );
}

function Tile({ title, value = '—', tone }: { title: string; value?: string; tone?: string }): ReactNode {
  return (
    <a className="tile card" href={linkTo('queue')} data-tone={tone}>
      <span>{title}</span> <strong>{value}</strong>
    </a>
  );
}
