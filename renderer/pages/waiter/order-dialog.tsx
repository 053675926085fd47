import { useMutation } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { active, inactive, type Status } from '../../../server/restaurant/contracts.ts';
import { GetTickets, TicketChanged } from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import { Order, type OrderResponse } from '../../../server/restaurant/orders/contracts.ts';
import { dishesOf } from '../../board/labels.ts';
import { client, explain } from '../../live/api.ts';
import { useRead } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Confirm, Dialog } from '../../ui/dialog.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';
import { type Draft, placeOfDraft, titleOf } from './draft.ts';
import { type Place, PlaceFields } from './place-fields.tsx';
import { Stepper } from './stepper.tsx';

const timeoutMs = 10_000;

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

export const additionTo = (order: OrderResponse): Draft => ({
  takeaway: order.IsTakeAway,
  tableNumber: order.TableNumber,
  order: { id: order.Id, number: order.Number },
  lines: [],
});

/** The order does not show it, and the guests are waiting. */
function Voided({ order }: { order: OrderResponse }): ReactNode {
  const { data } = useRead(
    GetTickets,
    { OrderId: order.Id, State: ['Voided'] },
    { refreshOn: [TicketChanged] },
  );
  const lines = data?.Tickets.flatMap((ticket) => ticket.Lines).filter(({ IsRemoved }) => !IsRemoved) ?? [];
  return (
    lines.length > 0 && (
      <Notice tone="warn" title="Voided in the kitchen">
        {dishesOf(lines)}
      </Notice>
    )
  );
}

interface OrderDialogProps {
  readonly order: OrderResponse;
  readonly onAdd: (draft: Draft) => void;
  readonly onClose: () => void;
}

/** Taking away needs the host now, unlike adding: by the time that it arrived, the dish might be on the table. */
export function OrderDialog({ order, onAdd, onClose }: OrderDialogProps): ReactNode {
  // What is to be left and not what is to go, or a change whose answer was lost would be made twice.
  const [wanted, setWanted] = useState<Readonly<Record<number, number>>>({});
  const [newPlace, setPlace] = useState<Place>();
  const [isCancelling, setCancelling] = useState(false);
  const title = titleOf(additionTo(order));
  const items = order.Items.map((item) => ({
    ...item,
    left: Math.min(item.Quantity, wanted[item.Id] ?? Infinity),
  }));
  const kept = items.filter(({ left }) => left > 0).map((item) => ({ ...item, Quantity: item.left }));
  const place = newPlace ?? additionTo(order);
  const isMoved = placeOfDraft(place) !== placeOfDraft(additionTo(order));
  const isChanged = isMoved || items.some(({ left, Quantity }) => left < Quantity);
  const changes = {
    Items: kept,
    ...(isMoved && { IsTakeAway: place.takeaway, TableNumber: place.tableNumber ?? 0 }),
  };

  const save = useMutation({
    mutationFn: (Status: Status) =>
      client.send(
        Order,
        { ...order, CreationDate: undefined, Status, ...(Status === active && changes) },
        { verb: 'PUT', signal: AbortSignal.timeout(timeoutMs) },
      ),
    onSuccess: () => {
      toast(`Changed: ${title}`);
      onClose();
    },
  });
  const failure = save.error && (
    <div ref={reveal}>
      <Notice tone="danger">{explain(save.error)}</Notice>
    </div>
  );

  if (isCancelling) {
    const confirm = { busy: save.isPending, onConfirm: () => save.mutate(inactive), onClose };
    return (
      <Confirm title={`Void the order ${title}?`} action="Void order" {...confirm}>
        <p>The kitchen stops making whatever has not been served.</p>
        {failure}
      </Confirm>
    );
  }

  const actions = (
    <>
      <Button onClick={() => setCancelling(true)}>Void order</Button>
      {isChanged ? (
        <Button
          variant="primary"
          busy={save.isPending}
          disabled={isMoved && !place.takeaway && !place.tableNumber}
          onClick={() => (kept.length > 0 ? save.mutate(active) : setCancelling(true))}
        >
          Send changes
        </Button>
      ) : (
        <Button variant="primary" icon={Plus} onClick={() => onAdd(additionTo(order))}>
          Add dishes
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={actions}>
      <Voided order={order} />
      <ul className="pad-lines">
        {items.map(({ Id, Product, Quantity, Notes, left }) => (
          <li key={Id}>
            <span className="grow">
              <strong>{left > 0 ? Product.Name : <del>{Product.Name}</del>}</strong>
              {Notes && <p className="muted">{Notes}</p>}
            </span>
            <Stepper
              name={Product.Name}
              quantity={left}
              max={Quantity}
              onChange={(quantity) => setWanted({ ...wanted, [Id]: quantity })}
            />
          </li>
        ))}
      </ul>
      <div className="pad-move">
        <PlaceFields place={place} onChange={setPlace} />
      </div>
      {isChanged && failure}
    </Dialog>
  );
}
