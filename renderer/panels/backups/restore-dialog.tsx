import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { type BackupContents, GetBackup, RestoreBackup } from '../../../server/app/contracts/backups.ts';
import type { Backup } from '../../../server/plugins/backups/contracts.ts';
import { client, explain } from '../../live/api.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { formatDateTime } from '../../ui/format.ts';
import { Loading } from '../../ui/states.tsx';
import { Facts, Notice } from '../../ui/surfaces.tsx';

const factsOf = ({
  TakenAt,
  Products,
  Orders,
  Tickets,
  Devices,
}: BackupContents): Record<string, string> => ({
  Taken: formatDateTime(TakenAt),
  Products: Products.toLocaleString(),
  Orders: Orders.toLocaleString(),
  Tickets: Tickets.toLocaleString(),
  Devices: Devices.toLocaleString(),
});

/** Offers the restore only once the host has read the file through. */
export function RestoreDialog({
  backup: { Name },
  onClose,
}: {
  backup: Backup;
  onClose: () => void;
}): ReactNode {
  const checked = useQuery({
    queryKey: ['backup contents', Name],
    queryFn: () => client.send(GetBackup, { Name }),
    retry: false,
    gcTime: 0,
  });
  const restore = useMutation({ mutationFn: () => client.send(RestoreBackup, { Name }) });
  const error = restore.error ?? checked.error;

  if (restore.data) {
    const { Contents, ReturnedDevices } = restore.data;
    return (
      <Dialog title="Backup restored" onClose={onClose} actions={<Button onClick={onClose}>Done</Button>}>
        <p>
          Every screen now shows the restaurant as it was on {formatDateTime(Contents.TakenAt)}. To undo this,
          restore the newest backup of the kind “Before a restore”.
        </p>
        {ReturnedDevices.length > 0 && (
          <Notice tone="warn" title="These devices have access again">
            {ReturnedDevices.join(', ')}. Revoke any that should not, under Devices.
          </Notice>
        )}
      </Dialog>
    );
  }

  const actions = (
    <>
      <Button onClick={onClose} disabled={restore.isPending}>
        Cancel
      </Button>
      <Button
        variant="danger"
        disabled={!checked.data}
        busy={restore.isPending}
        onClick={() => restore.mutate()}
      >
        Replace all data
      </Button>
    </>
  );
  return (
    <Dialog title="Restore this backup?" onClose={onClose} actions={actions}>
      {checked.data ? <Facts facts={factsOf(checked.data.Contents)} /> : !error && <Loading />}
      <p>
        It replaces the menu, orders, tickets, paired devices and the data of added services. What it replaces
        is backed up first. New orders wait until it has finished.
      </p>
      {error && <Notice tone="danger">{explain(error)}</Notice>}
    </Dialog>
  );
}
