import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import {
  MergeOrder,
  MoveOrderItem,
  type OrderItemResponse,
  type OrderResponse,
} from '../../../server/restaurant/orders/contracts.ts';
import { conflictsBetween } from '../../i18n/allergens.ts';
import { send } from '../../live/api.ts';
import { randomId } from '../../live/browser.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { SearchBox } from '../../ui/fields.tsx';
import { toast } from '../../ui/toast.tsx';
import { AllergyTag } from './allergies.tsx';
import { Chips } from './chips.tsx';
import { Failure } from './failure.tsx';
import { titleOf } from './labels.ts';
import { t } from './messages/index.ts';
import { isFound } from './sent-order.ts';
import { Stepper } from './stepper.tsx';

interface MoveDialogProps {
  readonly order: OrderResponse;
  /** Without it, the whole order is merged into the other. */
  readonly item?: OrderItemResponse;
  readonly others: readonly OrderResponse[];
  readonly onClose: () => void;
}

export function MoveDialog({ order, item, others, onClose }: MoveDialogProps): ReactNode {
  const [search, setSearch] = useState('');
  const [targetId, setTargetId] = useState<number>();
  const [quantity, setQuantity] = useState(item?.Quantity ?? 0);
  // A second press after a lost answer has the same key, so it does not move a second portion.
  const [key] = useState(randomId);
  const target = others.find(({ Id }) => Id === targetId);
  const found = others.filter((other) => other === target || !search.trim() || isFound(other, search));
  const allergens = (item ? [item] : order.Items).flatMap(({ Product }) => Product.Allergens ?? []);

  const move = useMutation({
    mutationFn: (IntoOrderId: number) =>
      item
        ? send(
            MoveOrderItem,
            { OrderId: order.Id, ItemId: item.Id, IntoOrderId, Quantity: quantity },
            `${key}.${IntoOrderId}.${quantity}`,
          )
        : send(MergeOrder, { Id: order.Id, IntoOrderId }, `${key}.${IntoOrderId}`),
    onSuccess: (into) => {
      toast(t(item ? 'move.moved' : 'move.merged', { order: titleOf(into) }));
      onClose();
    },
  });

  const actions = (
    <>
      {item && item.Quantity > 1 && (
        <Stepper
          name={item.Product.Name}
          min={1}
          max={item.Quantity}
          quantity={quantity}
          onChange={setQuantity}
        />
      )}
      <Button
        variant="primary"
        busy={move.isPending}
        disabled={!target}
        onClick={() => target && move.mutate(target.Id)}
      >
        {t(item ? 'move.move' : 'move.merge')}
      </Button>
    </>
  );
  const title = item
    ? t('move.title', { dish: item.Product.Name })
    : t('move.mergeTitle', { order: titleOf(order) });
  return (
    <Dialog title={title} onClose={onClose} actions={actions}>
      <AllergyTag contains names={conflictsBetween([...new Set(allergens)], target?.Allergies)} />
      <div className="pad-targets">
        <Chips legend={found.length > 0 ? t('move.hint') : t('orders.notFound')}>
          {found.map((other) => (
            <Button key={other.Id} aria-pressed={other === target} onClick={() => setTargetId(other.Id)}>
              {titleOf(other)} {other.Guest && <bdi className="muted">{other.Guest}</bdi>}
            </Button>
          ))}
        </Chips>
        <SearchBox label={t('orders.search')} placeholder={t('search')} value={search} onChange={setSearch} />
      </div>
      <Failure error={move.error} />
    </Dialog>
  );
}
