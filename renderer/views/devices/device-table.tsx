import { Hourglass, KeyRound, Network, Tablet } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Device, RevokeDevice, WhoAmI } from '../../../server/plugins/access/contracts.ts';
import { explain } from '../../live/api.ts';
import { useNow, useRead, useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { formatAge, formatDateTime } from '../../ui/format.ts';
import { Badge, Notice } from '../../ui/surfaces.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { toast } from '../../ui/toast.tsx';
import { wordsFor } from './roles.ts';

const kinds = {
  browser: { icon: Tablet, title: 'Paired browser' },
  program: { icon: KeyRound, title: 'Key' },
  address: { icon: Network, title: 'Address, no key' },
  pairing: { icon: Hourglass, title: 'Pairing code' },
};

export function DeviceTable({ devices }: { devices: readonly Device[] }): ReactNode {
  const [revoking, setRevoking] = useState<Device>();
  const ownId = useRead(WhoAmI).data?.DeviceId;

  const columns: Column<Device>[] = [
    {
      title: 'Name',
      cell: ({ Id, Name }) => (
        <span className="devices-name">
          {Name} {Id === ownId && <Badge tone="accent">This browser</Badge>}
        </span>
      ),
    },
    { title: 'Role', cell: ({ Role }) => wordsFor(Role).title },
    { title: 'Gets in by', cell: (device) => <Kind device={device} /> },
    { title: 'Address', cell: ({ Address = '–' }) => <span className="mono muted">{Address}</span> },
    { title: 'Last seen', cell: (device) => <LastSeen device={device} /> },
    {
      title: 'Revoke',
      actions: true,
      cell: (device) => (
        <Button size="small" aria-label={`Revoke ${device.Name}`} onClick={() => setRevoking(device)}>
          Revoke
        </Button>
      ),
    },
  ];
  return (
    <>
      <Table label="Devices" columns={columns} rows={devices} rowKey={({ Id }) => Id} />
      {revoking && (
        <RevokeDialog
          device={revoking}
          isOwn={revoking.Id === ownId}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </>
  );
}

function Kind({ device }: { device: Device }): ReactNode {
  const { icon: Icon, title } = kinds[device.Kind];
  return (
    <span className="devices-kind" data-tone={device.Kind === 'address' ? 'warn' : 'neutral'}>
      <Icon />
      {title}
    </span>
  );
}

function LastSeen({ device: { IsConnected, LastSeenAt, ExpiresAt } }: { device: Device }): ReactNode {
  const now = useNow();
  if (ExpiresAt) return <Badge tone="accent">Expires in {formatAge(ExpiresAt.getTime() - now)}</Badge>;
  if (IsConnected) return <Badge tone="ok">Connected</Badge>;
  if (!LastSeenAt) return <span className="muted">Never</span>;
  return (
    <time className="truncate" dateTime={LastSeenAt.toISOString()} title={formatDateTime(LastSeenAt)}>
      {formatAge(now - LastSeenAt.getTime())} ago
    </time>
  );
}

interface RevokeProps {
  readonly device: Device;
  readonly isOwn: boolean;
  readonly onClose: () => void;
}

function RevokeDialog({ device: { Id, Name }, isOwn, onClose }: RevokeProps): ReactNode {
  const revoke = useSend(RevokeDevice, {
    quiet: true,
    onSuccess() {
      onClose();
      toast(`Revoked ${Name}`);
    },
  });
  return (
    <Confirm
      title={`Revoke ${Name}?`}
      action="Revoke"
      busy={revoke.isPending}
      onConfirm={() => revoke.mutate({ Id })}
      onClose={onClose}
    >
      <p>It is shut out at once, even in the middle of a shift. To let it back in, add it anew.</p>
      {isOwn && <Notice tone="warn">This is the browser that you are using now.</Notice>}
      {revoke.error && <Notice tone="danger">{explain(revoke.error)}</Notice>}
    </Confirm>
  );
}
