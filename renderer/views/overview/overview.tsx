import './overview.css';
import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { HostStatus } from '../../../server/app/contracts/hosting.ts';
import { GetSharing, SharingChanged } from '../../../server/app/contracts/sharing.ts';
import { useConnection, useNow, useRead } from '../../live/hooks.ts';
import { useHostStatus } from '../../shell/host.ts';
import { usePanels } from '../../shell/panels.tsx';
import { SampleDataButton, useIsStoreEmpty } from '../../shell/sample-data.tsx';
import { CopyButton } from '../../ui/copy-button.tsx';
import { formatAge, plural } from '../../ui/format.ts';
import { Loaded } from '../../ui/states.tsx';
import { Notice, View } from '../../ui/surfaces.tsx';
import { RestartNotice } from '../settings/restart-notice.tsx';
import { KitchenTiles } from './kitchen.tsx';
import { Screens } from './screens.tsx';
import { Storage } from './storage.tsx';
import { TrafficCharts } from './traffic.tsx';

export default function Overview(): ReactNode {
  const isEmpty = useIsStoreEmpty();
  const panels = usePanels()('Overview');
  return (
    <View title="Overview">
      <Loaded query={useHostStatus()}>
        {(status) => (
          <div className="overview stack">
            <Headline status={status} />
            {status.Warnings.map(({ Problem, Advice }) => (
              <Notice key={Problem} tone="warn" title={Problem}>
                {Advice}
              </Notice>
            ))}
            <RestartNotice status={status} />
            {isEmpty && (
              <Notice tone="accent" title="The store is empty" actions={<SampleDataButton />}>
                Look around with a sample menu and the start of a dinner, or enter your own under Menu.
              </Notice>
            )}
            <KitchenTiles />
            <div className="overview-pair">
              <TrafficCharts />
              <Screens />
              <Storage status={status} />
              {panels}
            </div>
          </div>
        )}
      </Loaded>
    </View>
  );
}

function verdictOf({ Url, Warnings }: HostStatus, isStale: boolean): ['ok' | 'warn' | 'danger', string] {
  if (isStale) return ['danger', 'What is shown here may be out of date'];
  if (!Url) return ['danger', 'The host is not listening'];
  if (Warnings.length > 0)
    return ['warn', `The host is up, but ${plural(Warnings.length, 'thing needs', 'things need')} you`];
  return ['ok', 'The host is up'];
}

const icons = { ok: CircleCheck, warn: TriangleAlert, danger: CircleAlert };

function Headline({ status }: { status: HostStatus }): ReactNode {
  const [tone, verdict] = verdictOf(status, useConnection().isStale);
  const Icon = icons[tone];
  const sharing = useRead(GetSharing, {}, { refreshOn: [SharingChanged], enabled: status.IsShared }).data;
  const url = (status.IsShared && sharing?.Addresses[0]?.Url) || status.Url;
  const running = `Version ${status.Version}, started ${formatAge(useNow() - status.StartedAt.getTime())} ago`;
  return (
    <section className="headline card" data-tone={tone} aria-label="Host">
      <Icon />
      <div className="grow">
        <h2>{verdict}</h2>
        <p className="muted">
          {url && (
            <>
              <code>{url}</code> · {status.IsShared ? 'Shared on the network' : 'This computer only'} ·{' '}
            </>
          )}
          {running}
        </p>
      </div>
      {url && <CopyButton text={url}>Copy address</CopyButton>}
    </section>
  );
}
