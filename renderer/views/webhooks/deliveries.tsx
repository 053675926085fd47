import { type ReactNode, useState } from 'react';
import {
  type DeliverySummary,
  GetWebhookDeliveries,
  GetWebhookDelivery,
  ResendWebhookDelivery,
  WebhooksChanged,
} from '../../../server/plugins/webhooks/contracts.ts';
import { Body } from '../../http/parts.tsx';
import { useRead, useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { formatDateTime } from '../../ui/format.ts';
import { lastPage, Pager } from '../../ui/pager.tsx';
import { Loaded } from '../../ui/states.tsx';
import { Badge, Facts } from '../../ui/surfaces.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { Tabs } from '../../ui/tabs.tsx';

const Size = 10;
const tones = { Waiting: 'warn', Delivered: 'ok', Failed: 'danger' } as const;
const live = { refreshOn: [WebhooksChanged] };

const titleOf = ({ Topic, RecordId }: DeliverySummary): string => (RecordId ? `${Topic} ${RecordId}` : Topic);

function DeliveryDialog({
  delivery,
  onClose,
}: {
  delivery: DeliverySummary;
  onClose: () => void;
}): ReactNode {
  const query = useRead(GetWebhookDelivery, { WebhookId: delivery.WebhookId, Id: delivery.Id }, live);
  return (
    <Dialog wide title={`Delivery of ${titleOf(delivery)}`} onClose={onClose}>
      <Loaded query={query}>
        {({ State, MessageId, Attempts, TriedAt, NextTryAt, StatusCode, Error, Body: text }) => (
          <>
            <Facts
              facts={{
                State: <Badge tone={tones[State]}>{State}</Badge>,
                'webhook-id': <code>{MessageId}</code>,
                Tries: Attempts,
                'Last try': TriedAt && formatDateTime(TriedAt),
                Result: Error ?? StatusCode,
                'Next try': NextTryAt && (Attempts > 0 ? formatDateTime(NextTryAt) : 'In its turn'),
              }}
            />
            <Body title="Body" contentType="application/json" text={text} />
          </>
        )}
      </Loaded>
    </Dialog>
  );
}

function ResendButton({ delivery: { WebhookId, Id, State } }: { delivery: DeliverySummary }): ReactNode {
  const resend = useSend(ResendWebhookDelivery);
  return (
    <Button size="small" busy={resend.isPending} onClick={() => resend.mutate({ WebhookId, Id })}>
      {State === 'Waiting' ? 'Try now' : 'Resend'}
    </Button>
  );
}

function DeliveryList({
  WebhookId,
  State,
}: {
  WebhookId: number;
  State?: DeliverySummary['State'];
}): ReactNode {
  const [Page, setPage] = useState(1);
  const [shown, setShown] = useState<DeliverySummary>();
  const query = useRead(
    GetWebhookDeliveries,
    { WebhookId, State, Page, Size },
    { ...live, keepPrevious: true },
  );
  const last = query.data ? lastPage(query.data.Total, Size) : Page;
  if (Page > last) setPage(last);

  const columns: Column<DeliverySummary>[] = [
    {
      title: 'Event',
      cell: (delivery) => (
        <div className="cell-lines">
          <bdi>{titleOf(delivery)}</bdi>
          {delivery.Error && <span className="field-note">{delivery.Error}</span>}
        </div>
      ),
    },
    { title: 'State', cell: ({ State }) => <Badge tone={tones[State]}>{State}</Badge> },
    { title: 'Happened', cell: ({ CreatedAt }) => formatDateTime(CreatedAt) },
    { title: 'Tries', numeric: true, cell: ({ Attempts }) => Attempts },
    {
      title: 'Actions',
      actions: true,
      cell: (delivery) => (
        <div className="row cell-actions">
          <Button size="small" variant="ghost" onClick={() => setShown(delivery)}>
            Details
          </Button>
          <ResendButton delivery={delivery} />
        </div>
      ),
    },
  ];
  return (
    <div className="stack">
      <Loaded query={query}>
        {({ Deliveries, Total }) =>
          Total === 0 ? (
            <p className="muted">{State ? 'None.' : 'Nothing has been sent yet.'}</p>
          ) : (
            <>
              <Table label="Deliveries" columns={columns} rows={Deliveries} rowKey={({ Id }) => Id} />
              <Pager page={Page} size={Size} total={Total} onChange={setPage} />
            </>
          )
        }
      </Loaded>
      {shown && <DeliveryDialog delivery={shown} onClose={() => setShown(undefined)} />}
    </div>
  );
}

export function Deliveries({ webhookId }: { webhookId: number }): ReactNode {
  const tabs = {
    All: <DeliveryList WebhookId={webhookId} />,
    Waiting: <DeliveryList WebhookId={webhookId} State="Waiting" />,
    Failed: <DeliveryList WebhookId={webhookId} State="Failed" />,
  };
  return <Tabs label="Deliveries" tabs={tabs} />;
}
