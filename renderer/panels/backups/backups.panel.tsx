import { useMutation } from '@tanstack/react-query';
import { DatabaseBackup, Download, FileUp, Trash2 } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { CreateBackup } from '../../../server/app/contracts/backups.ts';
import { downloadBackup, uploadBackup } from '../../../server/client/backup-files.ts';
import {
  type Backup,
  BackupsChanged,
  DeleteBackup,
  fileNameOf,
  GetBackups,
} from '../../../server/plugins/backups/contracts.ts';
import { client, explain, hostFetch } from '../../live/api.ts';
import { saveFile } from '../../live/browser.ts';
import { useRead, useSend } from '../../live/hooks.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { formatBytes, formatDateTime } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Card, Notice } from '../../ui/surfaces.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { toast } from '../../ui/toast.tsx';
import { RestoreDialog } from './restore-dialog.tsx';
import './backups.css';

const kinds: Record<Backup['Kind'], string> = {
  daily: 'Daily',
  manual: 'On demand',
  uploaded: 'From a file',
  replaced: 'Before a restore',
  upgrade: 'Before an upgrade',
};

const onError = (error: Error): void => toast(explain(error), { tone: 'danger' });

function Backups(): ReactNode {
  const query = useRead(GetBackups, {}, { refreshOn: [BackupsChanged] });
  const [restoring, setRestoring] = useState<Backup>();
  const picker = useRef<HTMLInputElement>(null);
  // Years of orders take longer than `useSend` would wait.
  const create = useMutation({
    mutationFn: () => client.send(CreateBackup),
    onSuccess: () => toast('Backup taken'),
    onError,
  });
  const upload = useMutation({
    mutationFn: (file: File) => uploadBackup(hostFetch, file),
    onSuccess: (backup) => setRestoring(backup),
    onError,
  });

  const columns: Column<Backup>[] = [
    { title: 'Saved', cell: ({ SavedAt }) => formatDateTime(SavedAt) },
    { title: 'Kind', cell: ({ Kind }) => kinds[Kind] },
    { title: 'Size', numeric: true, cell: ({ Bytes }) => formatBytes(Bytes) },
    {
      title: 'Actions',
      actions: true,
      cell: (row) => <Actions backup={row} restore={() => setRestoring(row)} />,
    },
  ];
  const actions = (
    <>
      <Button icon={FileUp} busy={upload.isPending} onClick={() => picker.current?.click()}>
        Restore from a file…
      </Button>
      <Button variant="primary" busy={create.isPending} onClick={() => create.mutate()}>
        Back up now
      </Button>
    </>
  );

  return (
    <Card
      title="Backups"
      about="The menu, orders, tickets and paired devices, in one file."
      actions={actions}
    >
      <Loaded query={query}>
        {({ Backups, Folder, DailyKept }) => (
          <>
            {Backups.length > 0 ? (
              <Table label="Backups" columns={columns} rows={Backups} rowKey={({ Name }) => Name} />
            ) : (
              <Empty icon={DatabaseBackup} title="No backups yet" />
            )}
            <p className="field-note">
              One is taken each business day, and the last {DailyKept} of those are kept. They are in{' '}
              <span className="mono">{Folder}</span>.
            </p>
          </>
        )}
      </Loaded>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) upload.mutate(target.files[0]);
          // Or choosing the same file again would go unnoticed.
          target.value = '';
        }}
      />
      {restoring && <RestoreDialog backup={restoring} onClose={() => setRestoring(undefined)} />}
    </Card>
  );
}

function Actions({ backup: { Name, SavedAt }, restore }: { backup: Backup; restore: () => void }): ReactNode {
  const [isDeleting, setDeleting] = useState(false);
  const remove = useSend(DeleteBackup, { quiet: true, onSuccess: () => setDeleting(false) });
  const download = useMutation({
    mutationFn: async () => saveFile(fileNameOf(Name), await (await downloadBackup(hostFetch, Name)).blob()),
    onError,
  });
  return (
    <div className="row backup-actions">
      <Button size="small" onClick={restore}>
        Restore…
      </Button>
      <IconButton
        size="small"
        icon={Download}
        label="Download"
        busy={download.isPending}
        onClick={() => download.mutate()}
      />
      <IconButton size="small" icon={Trash2} label="Delete" onClick={() => setDeleting(true)} />
      {isDeleting && (
        <Confirm
          title="Delete this backup?"
          action="Delete backup"
          busy={remove.isPending}
          onConfirm={() => remove.mutate({ Name })}
          onClose={() => setDeleting(false)}
        >
          <p>The backup of {formatDateTime(SavedAt)} will be gone for good.</p>
          {remove.error && <Notice tone="danger">{explain(remove.error)}</Notice>}
        </Confirm>
      )}
    </div>
  );
}

export default {
  place: 'Storage',
  order: 20,
  needs: GetBackups,
  component: Backups,
} satisfies PanelDefinition;
