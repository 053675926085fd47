import type { ReactNode } from 'react';
import { HostChanged } from '../../../server/app/contracts/hosting.ts';
import { DeviceChanged, GetDevices } from '../../../server/plugins/access/contracts.ts';
import { GetStations } from '../../../server/restaurant/kitchen/contracts/board.ts';
import { ProductChanged } from '../../../server/restaurant/menu/contracts.ts';
import { useNow, useRead } from '../../live/hooks.ts';
import { linkTo } from '../../shell/location.ts';
import { formatAge } from '../../ui/format.ts';
import { Loaded } from '../../ui/states.tsx';
import { Badge, Card } from '../../ui/surfaces.tsx';

const pages = { Kitchen: '/kitchen', Waiter: '/waiter', Ready: '/ready' };

export function Screens(): ReactNode {
  const query = useRead(GetDevices, {}, { refreshOn: [DeviceChanged] });
  const stations =
    useRead(GetStations, {}, { refreshOn: [HostChanged, ProductChanged], everyMs: 5000 }).data ?? [];
  const now = useNow(10_000);
  const devices = query.data?.Devices.filter(({ Kind }) => Kind !== 'pairing') ?? [];
  const about =
    devices.length > 0
      ? `${devices.filter(({ IsConnected }) => IsConnected).length} of ${devices.length} connected`
      : 'None is paired yet';

  return (
    <Card title="Screens and tills" about={about} actions={<a href={linkTo('devices')}>Devices</a>}>
      <Loaded query={query}>
        {() => (
          <ul className="overview-list">
            {devices.map(({ Id, Name, Role, IsConnected, LastSeenAt }) => (
              <li key={Id}>
                <span className="grow truncate">
                  {Name} <span className="muted">{Role}</span>
                </span>
                <Badge tone={IsConnected ? 'ok' : 'neutral'}>
                  {IsConnected
                    ? 'Connected'
                    : LastSeenAt
                      ? `Seen ${formatAge(now - LastSeenAt.getTime())} ago`
                      : 'Never seen'}
                </Badge>
              </li>
            ))}
            {stations.map(({ Name, HasScreen }) => (
              <li key={Name}>
                <span className="grow truncate">
                  {Name} <span className="muted">station</span>
                </span>
                <Badge tone={HasScreen ? 'ok' : 'neutral'}>{HasScreen ? 'On a screen' : 'No screen'}</Badge>
              </li>
            ))}
            <li>
              <span className="grow muted">Open a screen here</span>
              {Object.entries(pages).map(([title, path]) => (
                <a key={path} href={path} target="_blank" rel="noopener">
                  {title}
                </a>
              ))}
            </li>
          </ul>
        )}
      </Loaded>
    </Card>
  );
}
