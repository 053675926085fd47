import { RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { HostStatus } from '../../../server/app/contracts/hosting.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/surfaces.tsx';

export function RestartNotice({ status: { AwaitingRestart } }: { status: HostStatus }): ReactNode {
  if (AwaitingRestart.length === 0) return null;
  const { desktop } = window;
  const restart = desktop && (
    <Button icon={RotateCw} onClick={() => void desktop.restart()}>
      Restart now
    </Button>
  );
  return (
    <Notice
      tone="warn"
      title={`The new ${AwaitingRestart.join(' and ').toLowerCase()} will be used from the next start`}
      actions={restart}
    >
      Restart Ticketrail when the kitchen can spare it for a few seconds.
    </Notice>
  );
}
