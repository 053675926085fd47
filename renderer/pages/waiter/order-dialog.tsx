import { useMutation } from '@tanstack/react-query';
import { Merge, Pencil, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { inactive } from '../../../server/restaurant/contracts.ts';
import { GetTickets, TicketChanged } from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import type { TicketRecord } from '../../../server/restaurant/kitchen/records.ts';
import {
  Order,
  type OrderItemResponse,
  type OrderResponse,
} from '../../../server/restaurant/orders/contracts.ts';
import { dishesOf } from '../../board/labels.ts';
import { conflictsBetween } from '../../i18n/allergens.ts';
import { client } from '../../live/api.ts';
import { useRead } from '../../live/hooks.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Confirm, Dialog } from '../../ui/dialog.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';
import { AllergyButton, AllergyDialog, AllergyTag } from './allergies.tsx';
import { type Draft, hasPlace } from './draft.ts';
import { Failure } from './failure.tsx';
import { FireButton } from './fire-button.tsx';
import { ItemDialog } from './item-dialog.tsx';
import { ItemState } from './item-state.tsx';
import { lineName, titleOf } from './labels.ts';
import { t } from './messages/index.ts';
import { MoveDialog } from './move-dialog.tsx';
import {
  allergiesAfter,
  changesOf,
  leftOf,
  type OrderEdit,
  placeAfter,
  withAllergies,
} from './order-edit.ts';
import { PartyFields } from './party-fields.tsx';
import { PlaceFields } from './place-fields.tsx';
import { additionTo, byCourse, heldCourses, portionOf } from './sent-order.ts';
import { Stepper } from './stepper.tsx';
import { Wishes } from './wishes.tsx';

const timeoutMs = 10_000;

/** A cook may have voided only a part of an item, and the guests are waiting for it. */
function Voided({ order }: { order: OrderResponse }): ReactNode {
  const { data } = useRead(
    GetTickets,
    { OrderId: order.Id, State: ['Voided'] },
    { refreshOn: [TicketChanged] },
  );
  const lines = data?.Tickets.flatMap((ticket) => ticket.Lines).filter(({ IsRemoved }) => !IsRemoved) ?? [];
  return (
    lines.length > 0 && (
      <Notice tone="warn" title={t('order.voidedInKitchen')}>
        {dishesOf(lines)}
      </Notice>
    )
  );
}

interface ItemsProps {
  readonly order: OrderResponse;
  readonly tickets: readonly TicketRecord[];
  readonly edit: OrderEdit;
  readonly onEdit: (edit: OrderEdit) => void;
  readonly onOpen: (item: OrderItemResponse) => void;
}

function Items({ order, tickets, edit, onEdit, onOpen }: ItemsProps): ReactNode {
  const names = order.Items.map(({ Product }) => Product.Name);
  const held = heldCourses(order);

  function row(item: OrderItemResponse): ReactNode {
    const [left, dish] = [leftOf(item, edit), lineName(names, order.Items.indexOf(item))];
    const name = <bdi>{item.Product.Name}</bdi>;
    return (
      <li key={item.Id}>
        <span className="pad-what">
          <strong>{left > 0 ? name : <del>{name}</del>}</strong> <Wishes {...portionOf(item)} />
          <AllergyTag
            contains
            names={conflictsBetween(item.Product.Allergens, allergiesAfter(order, edit))}
          />
          <ItemState item={item} tickets={tickets} />
        </span>
        <Stepper
          name={dish}
          quantity={left}
          max={item.Quantity}
          onChange={(quantity) => onEdit({ ...edit, left: { ...edit.left, [item.Id]: quantity } })}
        />
        <IconButton icon={Pencil} label={t('change', { dish })} onClick={() => onOpen(item)} />
      </li>
    );
  }

  return byCourse(order).map(([number, items]) => (
    <div key={number}>
      {(number > 0 || held.includes(number)) && (
        <header className="pad-course">
          <h3>{number > 0 ? t('course.numbered', { number }) : t('dishes')}</h3>
          {held.includes(number) && <FireButton order={order} course={number} isInDialog />}
        </header>
      )}
      <ul className="pad-lines">{items.map(row)}</ul>
    </div>
  ));
}

interface OrderDialogProps extends Pick<ItemsProps, 'order' | 'tickets'> {
  /** Those that it could be merged into. */
  readonly others: readonly OrderResponse[];
  readonly onAdd: (draft: Draft) => void;
  readonly onClose: () => void;
}

/** A change needs the host now, unlike an addition: by the time that it arrived, the dish might be on the table. */
export function OrderDialog({ order, others, tickets, onAdd, onClose }: OrderDialogProps): ReactNode {
  const [edit, setEdit] = useState<OrderEdit>({});
  const [step, setStep] = useState<{
    to: 'allergies' | 'void' | 'merge' | 'change' | 'move';
    itemId?: number;
  }>();
  const title = titleOf(order);
  const changes = changesOf(order, edit);
  const isChanged = Object.keys(changes).length > 0;
  const place = placeAfter(order, edit);

  const save = useMutation({
    mutationFn: (fields: Partial<Order>) =>
      client.send(
        Order,
        { ...order, CreationDate: undefined, ...fields },
        { verb: 'PUT', signal: AbortSignal.timeout(timeoutMs) },
      ),
    onSuccess: () => {
      toast(t('order.changed', { order: title }));
      onClose();
    },
  });

  const back = (): void => setStep(undefined);
  const item = order.Items.find(({ Id }) => Id === step?.itemId);
  if (step?.to === 'merge' || (step?.to === 'move' && item))
    return <MoveDialog {...{ order, others, item }} onClose={back} />;
  if (item)
    return (
      <ItemDialog
        {...{ order, item }}
        onMove={() => setStep({ to: 'move', itemId: item.Id })}
        onClose={back}
      />
    );
  if (step?.to === 'allergies') {
    const choose = (chosen: string[]): void => setEdit(withAllergies(order, edit, chosen));
    return <AllergyDialog chosen={allergiesAfter(order, edit)} onChange={choose} onClose={back} />;
  }
  if (step?.to === 'void') {
    return (
      <Confirm
        title={t('order.voidQuestion', { order: title })}
        action={t('order.void')}
        busy={save.isPending}
        onConfirm={() => save.mutate({ Status: inactive })}
        onClose={back}
      >
        <p>{t('order.voidHint')}</p>
        <Failure error={save.error} />
      </Confirm>
    );
  }

  const actions = (
    <>
      <Button onClick={() => setStep({ to: 'void' })}>{t('order.void')}</Button>
      {isChanged ? (
        <Button
          variant="primary"
          busy={save.isPending}
          disabled={'Table' in changes && !hasPlace(place)}
          onClick={() => (changes.Items?.length === 0 ? setStep({ to: 'void' }) : save.mutate(changes))}
        >
          {t('order.sendChanges')}
        </Button>
      ) : (
        <Button variant="primary" icon={Plus} onClick={() => onAdd(additionTo(order))}>
          {t('order.addDishes')}
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={actions}>
      <AllergyButton names={allergiesAfter(order, edit)} onClick={() => setStep({ to: 'allergies' })} />
      <Voided order={order} />
      <Items
        {...{ order, tickets, edit }}
        onEdit={setEdit}
        onOpen={({ Id }) => setStep({ to: 'change', itemId: Id })}
      />
      <PlaceFields place={place} onChange={(chosen) => setEdit({ ...edit, place: chosen })} />
      <PartyFields
        party={{ guest: order.Guest, notes: order.Notes, ...edit }}
        onChange={(party) => setEdit({ ...edit, ...party })}
      />
      <Button icon={Merge} disabled={isChanged} onClick={() => setStep({ to: 'merge' })}>
        {t('move.openMerge')}
      </Button>
      {isChanged && <Failure error={save.error} />}
    </Dialog>
  );
}
