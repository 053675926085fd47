import { Ban, SearchX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { active } from '../../../server/restaurant/contracts.ts';
import { isSameStation } from '../../../server/restaurant/kitchen/rules/routing.ts';
import {
  GetProducts,
  ProductChanged,
  type ProductResponse,
  SetSoldOut,
} from '../../../server/restaurant/menu/contracts.ts';
import { fold } from '../../../server/restaurant/text.ts';
import { refresh } from '../../live/cache.ts';
import { useRead, useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { SearchBox } from '../../ui/fields.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { t } from '../messages/index.ts';
import { BoardDialog } from './dialog.tsx';

interface ToggleProps {
  readonly name: string;
  readonly isSoldOut: boolean;
  readonly target: { Id: number; Group?: string; Option?: string };
}

function Toggle({ name, isSoldOut, target }: ToggleProps): ReactNode {
  const { mutate, isPending } = useSend(SetSoldOut, { onSuccess: () => refresh(GetProducts) });
  return (
    <Button
      icon={isSoldOut ? Ban : undefined}
      busy={isPending}
      aria-pressed={isSoldOut}
      onClick={() => mutate({ ...target, IsSoldOut: !isSoldOut })}
    >
      <bdi>{name}</bdi>
    </Button>
  );
}

function Dish({ Id, Name, Status, OptionGroups = [] }: ProductResponse): ReactNode {
  return (
    <li className="row" aria-label={Name} data-has-options={OptionGroups.length > 0 || undefined}>
      <Toggle name={Name} isSoldOut={Status.Id !== active.Id} target={{ Id }} />
      {OptionGroups.flatMap(({ Name: Group, Options }) =>
        Options.map(({ Name: Option, IsSoldOut }) => (
          <Toggle
            key={`${Group}\n${Option}`}
            name={Option}
            isSoldOut={IsSoldOut}
            target={{ Id, Group, Option }}
          />
        )),
      )}
    </li>
  );
}

/** The dishes of this screen's stations. A search looks through the whole menu. */
export function SoldOutDialog({
  stations,
  onClose,
}: {
  stations: readonly string[];
  onClose: () => void;
}): ReactNode {
  const query = useRead(GetProducts, {}, { refreshOn: [ProductChanged] });
  const [search, setSearch] = useState('');
  const sought = fold(search);
  const isListed = ({ Name, KitchenName = '', Station = '' }: ProductResponse): boolean =>
    sought
      ? fold(`${Name} ${KitchenName}`).includes(sought)
      : stations.length === 0 || stations.some((station) => isSameStation(station, Station));
  const dishes = query.data?.Products.filter(isListed).sort((a, b) => a.Name.localeCompare(b.Name)) ?? [];
  return (
    <BoardDialog title={t('soldOut.title')} onClose={onClose} wide>
      {/* It takes the focus, which on the search box would bring up a tablet's keyboard. */}
      <p className="muted sold-out-hint" tabIndex={-1}>
        {t('soldOut.hint')}
      </p>
      <div className="row">
        <SearchBox label={t('soldOut.search')} value={search} onChange={setSearch} />
      </div>
      <Loaded query={query}>
        {() =>
          dishes.length === 0 ? (
            <Empty icon={SearchX} title={t('soldOut.none')} />
          ) : (
            <ul className="sold-out-list">
              {dishes.map((dish) => (
                <Dish key={dish.Id} {...dish} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </BoardDialog>
  );
}
