import { useMutation } from '@tanstack/react-query';
import { ArrowRightLeft, Pause } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  type OrderItemResponse,
  type OrderResponse,
  UpdateOrderItem,
} from '../../../server/restaurant/orders/contracts.ts';
import type { RequestOf } from '../../../server/schema/message.ts';
import { isolate } from '../../i18n/translator.ts';
import { send } from '../../live/api.ts';
import { randomId } from '../../live/browser.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import type { Portion } from './draft.ts';
import { Failure } from './failure.tsx';
import { t } from './messages/index.ts';
import { groupsOf, unmetGroup } from './options.ts';
import { PortionFields } from './portion-fields.tsx';
import { portionOf } from './sent-order.ts';
import { Stepper } from './stepper.tsx';

interface ItemDialogProps {
  readonly order: OrderResponse;
  readonly item: OrderItemResponse;
  readonly onMove: () => void;
  readonly onClose: () => void;
}

/** Changes an item that the kitchen has. Only the fields that the waiter touched are sent. */
export function ItemDialog({ order, item, onMove, onClose }: ItemDialogProps): ReactNode {
  const [changes, setChanges] = useState<Partial<Portion> & { isHeld?: true }>({});
  const [portions, setPortions] = useState(Infinity);
  // A second press after a lost answer has the same key, so it does not split off a second portion.
  const [key] = useState(randomId);
  const update = useMutation({
    mutationFn: (request: RequestOf<typeof UpdateOrderItem>) =>
      send(UpdateOrderItem, request, request.SplitOff ? key : undefined),
    onSuccess: onClose,
  });
  const groups = groupsOf(item.Product);
  const isChanged = Object.entries(changes).some(([name, value]) => name !== 'isHeld' || value);
  // A till need not meet the required groups, and the note of its item can be changed all the same.
  const canSave = isChanged && !(changes.modifiers && unmetGroup(groups, changes.modifiers));

  function save(): void {
    if (!canSave || update.isPending) return;
    update.mutate({
      OrderId: order.Id,
      ItemId: item.Id,
      Notes: changes.notes,
      Modifiers: changes.modifiers && [...changes.modifiers],
      Seat: 'seat' in changes ? (changes.seat ?? 0) : undefined,
      Course: 'course' in changes ? (changes.course ?? 0) : undefined,
      IsHeld: changes.isHeld,
      SplitOff: portions < item.Quantity ? portions : undefined,
    });
  }

  const actions = (
    <>
      <Button icon={ArrowRightLeft} disabled={isChanged} onClick={onMove}>
        {t('move.open')}
      </Button>
      <Button type="submit" variant="primary" busy={update.isPending} disabled={!canSave}>
        {t('order.sendChanges')}
      </Button>
    </>
  );
  return (
    <Dialog
      title={`${item.Quantity} ${isolate(item.Product.Name)}`}
      onClose={onClose}
      onSubmit={save}
      actions={actions}
    >
      {item.Quantity > 1 && (
        <div className="pad-portions">
          {t('order.portions')}
          <Stepper
            name={item.Product.Name}
            min={1}
            max={item.Quantity}
            quantity={Math.min(portions, item.Quantity)}
            onChange={setPortions}
          />
        </div>
      )}
      <PortionFields
        groups={groups}
        portion={{ ...portionOf(item), ...changes }}
        onChange={(more) => setChanges({ ...changes, ...more })}
      />
      {item.State === 'Queued' && (
        <Button
          icon={Pause}
          aria-pressed={changes.isHeld === true}
          onClick={() => setChanges({ ...changes, isHeld: changes.isHeld ? undefined : true })}
        >
          {t('hold')}
        </Button>
      )}
      <Failure error={update.error} />
    </Dialog>
  );
}
