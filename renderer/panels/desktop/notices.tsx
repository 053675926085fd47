import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DesktopCalls, DesktopState } from '../../../server/app/contracts/desktop.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { useDesktopState } from './state.ts';

export function NewVersionNotice({ desktop }: { desktop: DesktopCalls }): ReactNode {
  const { data, refetch } = useDesktopState(desktop);
  const install = useMutation({ mutationFn: () => desktop.installUpdate(), onSettled: () => refetch() });
  if (!data?.update.version) return null;
  const { version, canInstall, step, percent = 0, problem } = data.update;
  const button = (
    <Button icon={Download} busy={install.isPending || step !== undefined} onClick={() => install.mutate()}>
      {step === 'downloading' ? `Downloading, ${Math.floor(percent)}%` : 'Back up and install'}
    </Button>
  );
  const advice = canInstall
    ? 'Ticketrail restarts to install it, so choose a time when the kitchen is closed.'
    : 'This copy cannot replace itself. Take a backup, then get the new version where you got this one.';
  return (
    <Notice
      tone={problem ? 'danger' : 'accent'}
      title={`Version ${version} is available`}
      actions={canInstall && button}
    >
      {problem ?? advice}
    </Notice>
  );
}

export function SystemNotice({ isUnsigned, notificationsFail }: DesktopState): ReactNode {
  if (isUnsigned) {
    return (
      <Notice tone="warn" title="This copy of Ticketrail is not signed">
        macOS shows none of its notifications, and may not start it at login. Add it yourself in System
        Settings, under General, Login Items.
      </Notice>
    );
  }
  return (
    notificationsFail && (
      <Notice tone="warn" title="This computer does not show Ticketrail's notifications">
        You would not hear that it has stopped taking tickets. Allow them in the system's settings.
      </Notice>
    )
  );
}
