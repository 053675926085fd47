import { Check, Copy } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  CreateWebhook,
  DeleteWebhook,
  RotateWebhookSecret,
  UpdateWebhook,
  type Webhook,
} from '../../../server/plugins/webhooks/contracts.ts';
import { explain, fieldError } from '../../live/api.ts';
import { copyText } from '../../live/browser.ts';
import { useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Confirm, Dialog } from '../../ui/dialog.tsx';
import { Switch, TextField } from '../../ui/fields.tsx';
import { plural } from '../../ui/format.ts';
import { Notice } from '../../ui/surfaces.tsx';

interface Closable {
  readonly onClose: () => void;
}

function SecretDialog({
  secret,
  isRotated,
  onClose,
}: Closable & { secret: string; isRotated: boolean }): ReactNode {
  const [isCopied, setCopied] = useState(false);
  const actions = (
    <>
      <Button variant="primary" icon={isCopied ? Check : Copy} onClick={() => setCopied(copyText(secret))}>
        {isCopied ? 'Copied' : 'Copy secret'}
      </Button>
      <Button onClick={onClose}>Done</Button>
    </>
  );
  return (
    <Dialog title="The signing secret" actions={actions} onClose={onClose}>
      <code className="webhook-secret">{secret}</code>
      <Notice tone="warn">Copy it now. It is never shown again.</Notice>
      <p className="muted">
        Give it to a Standard Webhooks library in the receiver, to check that a delivery came from this host.
        {isRotated && ' The old secret works for one more day.'}
      </p>
    </Dialog>
  );
}

interface WebhookDialogProps extends Closable {
  /** Absent for a new one. */
  readonly webhook?: Webhook;
  readonly offered: readonly string[];
}

export function WebhookDialog({ webhook, offered, onClose }: WebhookDialogProps): ReactNode {
  const [Url, setUrl] = useState(webhook?.Url ?? '');
  const [Topics, setTopics] = useState(webhook?.Topics ?? []);
  const create = useSend(CreateWebhook, { quiet: true });
  const update = useSend(UpdateWebhook, { quiet: true, onSuccess: onClose });
  const rotate = useSend(RotateWebhookSecret, { quiet: true });
  const { isPending, error } = webhook ? update : create;
  const secret = (create.data ?? rotate.data)?.Secret;
  if (secret) return <SecretDialog secret={secret} isRotated={rotate.isSuccess} onClose={onClose} />;

  function save(): void {
    if (isPending) return;
    if (webhook) update.mutate({ Id: webhook.Id, Url, Topics });
    else create.mutate({ Url, Topics });
  }
  const actions = (
    <>
      {webhook && (
        <>
          <Button variant="ghost" busy={rotate.isPending} onClick={() => rotate.mutate({ Id: webhook.Id })}>
            New secret
          </Button>
          <span className="grow" />
        </>
      )}
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={isPending}>
        {webhook ? 'Save' : 'Add'}
      </Button>
    </>
  );
  const failure = rotate.error ?? (fieldError(error, 'Url') ? undefined : error);
  return (
    <Dialog
      title={webhook ? 'Edit webhook' : 'Add a webhook'}
      actions={actions}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label="URL"
        placeholder="https://example.com/events"
        spellCheck={false}
        value={Url}
        error={fieldError(error, 'Url')}
        onChange={({ target }) => setUrl(target.value)}
      />
      <fieldset className="webhook-topics stack">
        <legend>Topics</legend>
        {[...new Set([...offered, ...(webhook?.Topics ?? [])])].map((name) => (
          <Switch
            key={name}
            label={name}
            hint={offered.includes(name) ? undefined : 'No running service offers it.'}
            checked={Topics.includes(name)}
            onChange={(isOn) =>
              setTopics(isOn ? [...Topics, name] : Topics.filter((other) => other !== name))
            }
          />
        ))}
      </fieldset>
      {failure && <Notice tone="danger">{explain(failure)}</Notice>}
    </Dialog>
  );
}

export function RemoveDialog({ webhook, onClose }: Closable & { webhook: Webhook }): ReactNode {
  const remove = useSend(DeleteWebhook, { quiet: true, onSuccess: onClose });
  return (
    <Confirm
      title="Remove this webhook?"
      action="Remove webhook"
      busy={remove.isPending}
      onConfirm={() => remove.mutate({ Id: webhook.Id })}
      onClose={onClose}
    >
      <p className="cell-lines">Nothing more will be sent to {webhook.Url}</p>
      {webhook.Waiting > 0 && (
        <Notice tone="warn">
          This discards {plural(webhook.Waiting, 'waiting delivery', 'waiting deliveries')}.
        </Notice>
      )}
      {remove.error && <Notice tone="danger">{explain(remove.error)}</Notice>}
    </Confirm>
  );
}
