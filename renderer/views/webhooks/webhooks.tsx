import { Pencil, Plus, Trash2, Webhook as WebhookIcon } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  GetWebhooks,
  TestWebhook,
  type Webhook,
  WebhooksChanged,
} from '../../../server/plugins/webhooks/contracts.ts';
import { useRead, useSend } from '../../live/hooks.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { plural } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Card, Notice, View } from '../../ui/surfaces.tsx';
import { Deliveries } from './deliveries.tsx';
import { RemoveDialog, WebhookDialog } from './dialogs.tsx';
import './webhooks.css';

function WebhookCard({ webhook, offered }: { webhook: Webhook; offered: readonly string[] }): ReactNode {
  const { Id, Url, Topics, Waiting, Failed, Dropped, Error } = webhook;
  const [dialog, setDialog] = useState<'edit' | 'remove'>();
  const close = (): void => setDialog(undefined);
  const test = useSend(TestWebhook);
  const actions = (
    <div className="row cell-actions">
      <Button size="small" busy={test.isPending} onClick={() => test.mutate({ Id })}>
        Send a test
      </Button>
      <IconButton size="small" icon={Pencil} label="Edit" onClick={() => setDialog('edit')} />
      <IconButton size="small" icon={Trash2} label="Remove" onClick={() => setDialog('remove')} />
    </div>
  );
  const counts = `${Waiting.toLocaleString()} waiting, ${Failed.toLocaleString()} failed`;
  const about = (
    <span className="cell-lines">
      <span className="mono">{Url}</span>
      {`${Topics.join(', ')} · ${counts}`}
    </span>
  );
  return (
    <Card title={new URL(Url).host} about={about} actions={actions}>
      {Error && Waiting > 0 && (
        <Notice tone="warn" title="The last try failed">
          {Error}
        </Notice>
      )}
      {Dropped > 0 && (
        <Notice tone="danger" title={`${plural(Dropped, 'event was', 'events were')} never queued`}>
          Too many were waiting. Have the receiver read the records anew, and save the webhook to clear this.
        </Notice>
      )}
      <Deliveries webhookId={Id} />
      {dialog === 'edit' && <WebhookDialog webhook={webhook} offered={offered} onClose={close} />}
      {dialog === 'remove' && <RemoveDialog webhook={webhook} onClose={close} />}
    </Card>
  );
}

export default function Webhooks(): ReactNode {
  const query = useRead(GetWebhooks, {}, { refreshOn: [WebhooksChanged] });
  const [isAdding, setAdding] = useState(false);
  const add = (
    <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
      Add a webhook
    </Button>
  );
  return (
    <View title="Webhooks" actions={query.data?.Webhooks.length ? add : undefined}>
      <Loaded query={query}>
        {({ Webhooks, Topics }) =>
          Webhooks.length === 0 ? (
            <Empty icon={WebhookIcon} title="No webhooks yet" actions={add}>
              A webhook tells another program of each change, by posting the changed record to its URL.
            </Empty>
          ) : (
            Webhooks.map((webhook) => <WebhookCard key={webhook.Id} webhook={webhook} offered={Topics} />)
          )
        }
      </Loaded>
      {isAdding && <WebhookDialog offered={query.data?.Topics ?? []} onClose={() => setAdding(false)} />}
    </View>
  );
}
