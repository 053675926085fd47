import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { GetHostStatus, UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import {
  BackupsChanged,
  GetBackups,
  type SecondFolderStatus,
} from '../../../server/plugins/backups/contracts.ts';
import { patch } from '../../live/cache.ts';
import { useRead, useSend } from '../../live/hooks.ts';
import { useHostStatus } from '../../shell/host.ts';
import { Button } from '../../ui/button.tsx';
import { formatDateTime } from '../../ui/format.ts';
import { Notice } from '../../ui/surfaces.tsx';
import { SettingForm } from '../../views/settings/setting-form.tsx';

const boxes = [
  {
    name: 'SecondBackupFolder',
    label: 'Second backup folder',
    hint: 'A folder on a USB stick or a network drive, by its whole path on the computer that runs Ticketrail.',
  },
] as const;

/** Chooses the second backup folder, and says how it is doing. */
export function SecondFolder(): ReactNode {
  const { desktop } = window;
  const isChosen = Boolean(useHostStatus().data?.Settings.SecondBackupFolder);
  const status = useRead(GetBackups, {}, { refreshOn: [BackupsChanged] }).data?.SecondFolder;
  const save = useSend(UpdateSettings, { onSuccess: (after) => patch(GetHostStatus, {}, () => after) });

  async function choose(): Promise<void> {
    const SecondBackupFolder = await desktop?.chooseFolder();
    if (SecondBackupFolder) save.mutate({ SecondBackupFolder });
  }

  return (
    <div className="stack">
      {isChosen && status && <Condition status={status} />}
      {desktop && (
        <div className="row">
          <Button icon={FolderOpen} busy={save.isPending} onClick={() => void choose()}>
            Choose a folder…
          </Button>
        </div>
      )}
      <SettingForm boxes={boxes} />
    </div>
  );
}

function Condition({
  status: { Problem, IsOnDataDisk, NewestAt },
}: {
  status: SecondFolderStatus;
}): ReactNode {
  const newest = NewestAt && `Its newest backup was made on ${formatDateTime(NewestAt)}.`;
  if (Problem)
    return (
      <Notice tone="danger" title={Problem}>
        {newest} Copying resumes by itself when the folder is back.
      </Notice>
    );
  if (IsOnDataDisk)
    return (
      <Notice tone="warn" title="This folder is on the same disk as the data">
        It is lost if that disk dies, unless a sync tool copies it elsewhere. {newest}
      </Notice>
    );
  return <p>{newest ?? 'It gets the next daily backup.'}</p>;
}
