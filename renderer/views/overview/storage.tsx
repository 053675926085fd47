import type { ReactNode } from 'react';
import type { HostStatus } from '../../../server/app/contracts/hosting.ts';
import { BackupsChanged, GetBackups } from '../../../server/plugins/backups/contracts.ts';
import { useConnection, useNow, useRead } from '../../live/hooks.ts';
import { useOffers } from '../../shell/host.ts';
import { linkTo } from '../../shell/location.ts';
import { formatAge, formatBytes } from '../../ui/format.ts';
import { Badge, Card, Facts } from '../../ui/surfaces.tsx';

export function Storage({ status }: { status: HostStatus }): ReactNode {
  const { problem, phase } = useConnection();
  const backups = useRead(GetBackups, {}, { refreshOn: [BackupsChanged], enabled: useOffers()(GetBackups) })
    .data?.Backups;
  const now = useNow(10_000);
  const latest = backups?.[0];
  const health =
    phase !== 'live' ? (
      <Badge>Unknown</Badge>
    ) : problem ? (
      <Badge tone="danger">Cannot save orders</Badge>
    ) : (
      <Badge tone="ok">Saving orders</Badge>
    );

  return (
    <Card
      title="Storage"
      about="Each order is saved before it is confirmed"
      actions={<a href={linkTo('settings', { tab: 'Storage' })}>Backups</a>}
    >
      <Facts
        facts={{
          Status: health,
          'Kept in': status.StoreKind === 'postgres' ? 'PostgreSQL' : 'Files on this computer',
          Folder: <code>{status.DataFolder}</code>,
          'Last backup':
            backups &&
            (latest
              ? `${formatAge(now - latest.SavedAt.getTime())} ago, ${formatBytes(latest.Bytes)}`
              : 'None yet'),
        }}
      />
    </Card>
  );
}
