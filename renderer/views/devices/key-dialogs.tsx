import { Check, Copy } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { CreateDevice, GrantAddress, grantWarning } from '../../../server/plugins/access/contracts.ts';
import { fieldError } from '../../live/api.ts';
import { copyText } from '../../live/browser.ts';
import { useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { type Closable, NewcomerDialog } from './newcomer-dialog.tsx';

export function KeyDialog({ onClose }: Closable): ReactNode {
  const create = useSend(CreateDevice, { quiet: true });
  // The button says so itself, since a toast would lie under the dialog.
  const [isCopied, setCopied] = useState(false);
  if (!create.data) {
    return (
      <NewcomerDialog
        title="Create a key for a program"
        action="Create key"
        example="Bar till"
        usualRole="waiter"
        sending={create}
        onSubmit={create.mutate}
        onClose={onClose}
      />
    );
  }

  const { Name, Key } = create.data;
  const actions = (
    <>
      <Button variant="primary" icon={isCopied ? Check : Copy} onClick={() => setCopied(copyText(Key))}>
        {isCopied ? 'Copied' : 'Copy key'}
      </Button>
      <Button onClick={onClose}>Done</Button>
    </>
  );
  return (
    <Dialog title={`The key for ${Name}`} actions={actions} onClose={onClose}>
      <code className="devices-key">{Key}</code>
      <Notice tone="warn">Copy it now. It is never shown again.</Notice>
      <p className="muted">
        The program sends it as <code>Authorization: Bearer</code>, as <code>X-Api-Key</code>, or as the
        password of Basic credentials with any user name.
      </p>
    </Dialog>
  );
}

export function GrantDialog({ onClose }: Closable): ReactNode {
  const [Address, setAddress] = useState('');
  const grant = useSend(GrantAddress, { quiet: true, onSuccess: onClose });
  return (
    <NewcomerDialog
      title="Grant a role to an address"
      action="Grant role"
      example="Old till"
      usualRole="waiter"
      sending={grant}
      onSubmit={(newcomer) => grant.mutate({ ...newcomer, Address })}
      onClose={onClose}
    >
      <TextField
        label="IP address"
        placeholder="192.168.1.40"
        spellCheck={false}
        value={Address}
        error={fieldError(grant.error, 'Address')}
        onChange={(event) => setAddress(event.target.value)}
      />
      <Notice tone="warn" title="Only for a till that cannot send a key">
        {grantWarning}
      </Notice>
    </NewcomerDialog>
  );
}
