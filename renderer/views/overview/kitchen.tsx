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
  // The Queue shows these in the same lane, and counts them apart too.
  const apart = [
    board?.Struck && `+ ${board.Struck.toLocaleString()} to acknowledge`,
    board?.Held && `+ ${board.Held.toLocaleString()} waiting`,
  ];
  return (
    <div className="tiles">
      <Tile title="Queued" value={board?.Queued.toLocaleString()} note={apart.filter(Boolean).join(' ')} />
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

interface TileProps {
  readonly title: string;
  readonly value?: string;
  readonly note?: string;
  readonly tone?: string;
}

function Tile({ title, value = '—', note, tone }: TileProps): ReactNode {
  return (
    <a className="tile card" href={linkTo('queue')} data-tone={tone}>
      <span>{title}</span> <strong>{value}</strong> {note && <small>{note}</small>}
    </a>
  );
}
