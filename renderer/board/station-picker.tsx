import type { ReactNode } from 'react';
import { GetStations } from '../../server/restaurant/kitchen/contracts/board.ts';
import { ProductChanged } from '../../server/restaurant/menu/contracts.ts';
import { nameKey } from '../../server/restaurant/text.ts';
import { useRead } from '../live/hooks.ts';
import { Badge } from '../ui/surfaces.tsx';

interface StationPickerProps {
  readonly station?: string;
  readonly onChange: (station?: string) => void;
}

export function StationPicker({ station, onChange }: StationPickerProps): ReactNode {
  const { data } = useRead(GetStations, {}, { refreshOn: [ProductChanged] });
  const names = data?.map(({ Name }) => Name) ?? [];
  const known = names.find((name) => nameKey(name) === nameKey(station ?? ''));
  if (station && !known) names.push(station);
  if (names.length === 0) return null;
  return (
    <>
      {data && station && !known && <Badge tone="warn">No product belongs to this station</Badge>}
      <select
        className="input board-station"
        aria-label="Station"
        value={known ?? station ?? ''}
        onChange={({ target }) => onChange(target.value || undefined)}
      >
        <option value="">All stations</option>
        {names.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </>
  );
}
