import { type ReactNode, useState } from 'react';
import { GetStations } from '../../server/restaurant/kitchen/contracts/board.ts';
import { isSameStation } from '../../server/restaurant/kitchen/rules/routing.ts';
import { ProductChanged } from '../../server/restaurant/menu/contracts.ts';
import { isolate } from '../i18n/translator.ts';
import { useRead } from '../live/hooks.ts';
import { Button } from '../ui/button.tsx';
import { BoardDialog } from './dialogs/dialog.tsx';
import { t } from './messages/index.ts';

/** No station has this name, since names are trimmed. */
const several = ' several';

/** Absent until they have been read. */
export const useStationNames = (): string[] | undefined =>
  useRead(GetStations, {}, { refreshOn: [ProductChanged] }).data?.map(({ Name }) => Name);

export const titleOf = (stations: readonly string[]): string => stations.map(isolate).join(' + ');

interface PickerProps {
  /** Those that the kitchen has. */
  readonly names: readonly string[];
  readonly stations: readonly string[];
  readonly onChange: (stations: string[]) => void;
}

function SeveralDialog({
  names,
  stations,
  onChange,
  onClose,
}: PickerProps & { onClose: () => void }): ReactNode {
  const [chosen, setChosen] = useState(stations);
  const toggle = (name: string): void =>
    setChosen(chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name]);
  function show(): void {
    onChange(names.filter((name) => chosen.includes(name)));
    onClose();
  }
  const action = (
    <Button variant="primary" onClick={show}>
      {t('station.show')}
    </Button>
  );
  return (
    <BoardDialog title={t('station.choose')} onClose={onClose} actions={action}>
      <div className="row">
        {names.map((name) => (
          <Button key={name} aria-pressed={chosen.includes(name)} onClick={() => toggle(name)}>
            <bdi>{name}</bdi>
          </Button>
        ))}
      </div>
    </BoardDialog>
  );
}

export function StationPicker({ names: known, stations: asked, onChange }: PickerProps): ReactNode {
  const [isChoosing, setChoosing] = useState(false);
  const stations = asked.map((station) => known.find((name) => isSameStation(name, station)) ?? station);
  const names = [...new Set([...known, ...stations])];
  if (names.length === 0) return null;
  function choose(value: string): void {
    if (value === several) setChoosing(true);
    else onChange(value ? [value] : []);
  }
  return (
    <>
      <select
        className="input board-station"
        aria-label={t('station.label')}
        value={stations.join(' + ')}
        onChange={({ target }) => choose(target.value)}
      >
        <option value="">{t('station.all')}</option>
        {names.map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
        {stations.length > 1 && <option value={stations.join(' + ')}>{titleOf(stations)}</option>}
        {names.length > 1 && <option value={several}>{t('station.several')}</option>}
      </select>
      {isChoosing && <SeveralDialog {...{ names, stations, onChange }} onClose={() => setChoosing(false)} />}
    </>
  );
}
