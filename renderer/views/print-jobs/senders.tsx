import { type ReactNode, useState } from 'react';
import {
  AllowPrintSender,
  DeletePrintSender,
  type PrintSender,
} from '../../../server/restaurant/printing/incoming/contracts.ts';
import { Paper } from '../../board/printed/paper.tsx';
import { useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { formatDateTime, plural } from '../../ui/format.ts';
import { Card, Notice } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';
import { nameOf } from './reads.ts';

export function HeldSender({ sender }: { sender: PrintSender }): ReactNode {
  const { Id, HeldJobs, HeldSince, Preview } = sender;
  const [isDiscarding, setDiscarding] = useState(false);
  const allow = useSend(AllowPrintSender, { onSuccess: () => toast(`Allowed ${nameOf(sender)}`) });
  const discard = useSend(DeletePrintSender, { onSuccess: () => setDiscarding(false) });
  const jobs = plural(HeldJobs, 'job');
  const actions = (
    <>
      <Button onClick={() => setDiscarding(true)}>Discard</Button>
      <Button variant="primary" busy={allow.isPending} onClick={() => allow.mutate({ Id })}>
        Allow
      </Button>
    </>
  );
  return (
    <Notice
      tone="danger"
      title={`${jobs} from ${nameOf(sender)} ${HeldJobs === 1 ? 'is' : 'are'} on hold.`}
      actions={actions}
    >
      <p>
        This address has been waiting since {HeldSince && formatDateTime(HeldSince)}. If this is your till,
        allow it. Its held jobs then go to the kitchen, and later ones are not held.
      </p>
      {Preview.length > 0 && (
        <details className="print-preview">
          <summary>How the first one starts</summary>
          <Paper rows={Preview} isExact />
        </details>
      )}
      {isDiscarding && (
        <Confirm
          title={`Discard ${jobs}?`}
          action="Discard"
          busy={discard.isPending}
          onConfirm={() => discard.mutate({ Id })}
          onClose={() => setDiscarding(false)}
        >
          <p>The kitchen will never see them. If {nameOf(sender)} prints again, you will be asked again.</p>
        </Confirm>
      )}
    </Notice>
  );
}

export function AllowedSenders({ senders }: { senders: readonly PrintSender[] }): ReactNode {
  const forget = useSend(DeletePrintSender);
  if (senders.length === 0) return null;
  return (
    <Card
      title="Allowed tills"
      about="Give each a fixed address in the router, or its jobs will be held when that changes."
    >
      {senders.map((sender) => (
        <div key={sender.Id} className="row">
          <span className="mono grow truncate">{nameOf(sender)}</span>
          <Button
            size="small"
            aria-label={`Forget ${nameOf(sender)}`}
            onClick={() => forget.mutate({ Id: sender.Id })}
          >
            Forget
          </Button>
        </div>
      ))}
    </Card>
  );
}
