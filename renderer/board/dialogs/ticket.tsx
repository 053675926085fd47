import { ArrowLeft, Ban, Printer } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { GetTicket, TicketChanged } from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import type { TicketRecord } from '../../../server/restaurant/kitchen/records.ts';
import type { Screen } from '../../../server/restaurant/kitchen/rules/routing.ts';
import { isUnfinished } from '../../../server/restaurant/kitchen/rules/tickets.ts';
import {
  GetPrinterStates,
  PrintersChanged,
  ReprintTicket,
} from '../../../server/restaurant/printing/outgoing/contracts.ts';
import { refresh } from '../../live/cache.ts';
import { useRead, useSend, useTopic } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Confirm, Dialog } from '../../ui/dialog.tsx';
import { formatDateTime, formatTime } from '../../ui/format.ts';
import { Loaded } from '../../ui/states.tsx';
import { Badge, Facts } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';
import { Rows } from '../card.tsx';
import { placeOf, stateNameOf, stateTones } from '../labels.ts';
import { t } from '../messages/index.ts';
import { type Move, type Moves, stationsIn } from '../moves.ts';
import { useBumpBarKeys } from './dialog.tsx';

interface TicketDialogProps {
  readonly id: number;
  readonly screen: Screen;
  readonly moves: Moves;
  readonly relativesOf: (ticket: TicketRecord) => readonly TicketRecord[];
  /** Opens another ticket in its place, or with no id closes it. */
  readonly onOpen: (id?: number) => void;
}

function factsOf(ticket: TicketRecord): Record<string, ReactNode> {
  const at = (time?: Date): string | undefined => time && formatTime(time);
  const typed = (text?: string | number): ReactNode => (text ? <bdi>{text}</bdi> : undefined);
  return {
    [t('details.state')]: <Badge tone={stateTones[ticket.State]}>{stateNameOf(ticket)}</Badge>,
    [t('details.place')]: placeOf(ticket),
    [t('details.guest')]: typed(ticket.Guest),
    [t('details.server')]: typed(ticket.Server || ticket.ServerId),
    [t('details.till')]: ticket.TicketId !== ticket.Number && typed(ticket.TicketId),
    [ticket.FiredAt ? t('details.fired') : t('details.arrived')]: formatDateTime(ticket.ReceivedAt),
    [t('details.started')]: at(ticket.StartedAt),
    [t('details.changed')]: at(ticket.ChangedAt),
    [t('details.ready')]: at(ticket.ReadyAt),
    [t('details.closed')]: at(ticket.ClosedAt),
  };
}

/** On this screen's printers. A kitchen without any has no such button. */
function Reprint({ ticket, screen }: { ticket: TicketRecord; screen: Screen }): ReactNode {
  const { data } = useRead(GetPrinterStates, {}, { refreshOn: [PrintersChanged] });
  const { mutate, isPending } = useSend(ReprintTicket, {
    onSuccess: ({ Printers }) =>
      toast(t('details.reprinted', { number: String(ticket.Number), printers: Printers.join(', ') })),
  });
  if (!data?.Printers.length) return null;
  return (
    <Button
      size="large"
      icon={Printer}
      busy={isPending}
      onClick={() => mutate({ Id: ticket.Id, Stations: stationsIn(screen) })}
    >
      {t('details.reprint')}
    </Button>
  );
}

/** Any ticket, whole, with the moves that are too rare or too grave for its card. */
export function TicketDialog({ id, screen, moves, relativesOf, onOpen }: TicketDialogProps): ReactNode {
  const query = useRead(GetTicket, { Id: id });
  useTopic(TicketChanged, ({ Id }) => Id === id && void refresh(GetTicket));
  const [isVoiding, setVoiding] = useState(false);
  const onClose = (): void => onOpen();
  useBumpBarKeys(onClose);
  const ticket = query.data;
  const number = String(ticket?.Number);
  const make = (move: Move) => (): void => {
    if (ticket) moves.make(move, ticket);
    onClose();
  };

  if (isVoiding) {
    return (
      <Confirm
        title={t('details.voidTitle', { number })}
        action={t('details.voidAction')}
        onConfirm={make('void')}
        onClose={onClose}
      >
        <p>{t('details.voidWarning')}</p>
      </Confirm>
    );
  }
  const actions = ticket && (
    <>
      <Reprint ticket={ticket} screen={screen} />
      {ticket.State !== 'Queued' && ticket.State !== 'Voided' && (
        <Button size="large" icon={ArrowLeft} onClick={make('recall')}>
          {t('details.stepBack')}
        </Button>
      )}
      {isUnfinished(ticket) && (
        <Button size="large" icon={Ban} onClick={() => setVoiding(true)}>
          {t('details.void')}
        </Button>
      )}
    </>
  );
  return (
    <Dialog
      title={ticket ? t('details.title', { number }) : t('details.untitled')}
      onClose={onClose}
      actions={actions}
    >
      <Loaded query={query}>
        {(found) => (
          <>
            <Facts facts={factsOf(found)} />
            <Rows
              ticket={found}
              relatives={relativesOf(found)}
              screen={undefined}
              moves={moves}
              onGoTo={onOpen}
            />
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
