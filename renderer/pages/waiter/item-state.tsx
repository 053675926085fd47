import { Pause } from 'lucide-react';
import type { ReactNode } from 'react';
import type { TicketRecord } from '../../../server/restaurant/kitchen/records.ts';
import type { OrderItemResponse } from '../../../server/restaurant/orders/contracts.ts';
import { stateTones } from '../../board/labels.ts';
import { t as boardText } from '../../board/messages/index.ts';
import { useNow } from '../../live/hooks.ts';
import { formatAge } from '../../ui/format.ts';
import { Badge } from '../../ui/surfaces.tsx';
import { t } from './messages/index.ts';

export function Age({ since }: { since: Date }): ReactNode {
  const age = useNow(10_000) - since.getTime();
  return <span className="pad-age">{age < 60_000 ? t('justNow') : formatAge(age)}</span>;
}

interface ItemStateProps {
  readonly item: OrderItemResponse;
  /** The open tickets of its order. */
  readonly tickets: readonly TicketRecord[];
}

/** How far the kitchen is with an item, and for how long it has had it. */
export function ItemState({ item: { Id, State }, tickets }: ItemStateProps): ReactNode {
  if (!State) return null;
  const ticket = tickets.find(
    (each) => each.State === State && each.Lines.some(({ ItemId, IsRemoved }) => ItemId === Id && !IsRemoved),
  );
  return (
    <span className="pad-state">
      {ticket && <Age since={ticket.FiredAt ?? ticket.ReceivedAt} />}{' '}
      <Badge tone={State === 'Held' ? 'warn' : stateTones[State]}>
        {State === 'Held' && <Pause />}
        {State === 'Held' ? t('held') : boardText(`state.${State}`)}
      </Badge>
    </span>
  );
}
