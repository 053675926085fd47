import './overview.css';
import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { HostStatus } from '../../../server/app/contracts/hosting.ts';
import { useConnection, useNow } from '../../live/hooks.ts';
import { useHostStatus, useSharedUrl } from '../../shell/host.ts';
import { usePanels } from '../../shell/panels.tsx';
import { CopyButton } from '../../ui/copy-button.tsx';
import { formatAge, plural } from '../../ui/format.ts';
import { Loaded } from '../../ui/states.tsx';
import { Notice, View } from '../../ui/surfaces.tsx';
import { RestartNotice } from '../settings/restart-notice.tsx';
import { useSetup } from '../setup/progress.ts';
import { Checklist, Welcome } from '../setup/welcome.tsx';
import { KitchenTiles } from './kitchen.tsx';
import { Screens } from './screens.tsx';
import { Storage } from './storage.tsx';
import { TrafficCharts } from './traffic.tsx';

export default function Overview(): ReactNode {
  const setup = useSetup();
  const isNew = setup.data?.Stage === 'New';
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
            {setup.data && (isNew ? <Welcome /> : <Checklist setup={setup.data} />)}
            <KitchenTiles />
            <div className="overview-pair">
              <Screens />
              <Storage status={status} />
              {panels}
            </div>
            {!setup.isPending && !isNew && (
              <div className="overview-pair">
                <TrafficCharts />
              </div>
            )}
          </div>
        )}
      </Loaded>
    </View>
  );
}

function verdictOf({ Url, Warnings }: HostStatus, isStale: boolean): ['ok' | 'warn' | 'danger', string] {
  if (isStale) return ['danger', 'What is shown here may be out of date'];
  if (!Url) return ['danger', 'Tills and tablets cannot reach Ticketrail'];
  if (Warnings.length > 0)
    return [
      'warn',
      `Ticketrail is running, but ${plural(Warnings.length, 'thing needs', 'things need')} you`,
    ];
  return ['ok', 'Ticketrail is running'];
}

const icons = { ok: CircleCheck, warn: TriangleAlert, danger: CircleAlert };

function Headline({ status }: { status: HostStatus }): ReactNode {
  const [tone, verdict] = verdictOf(status, useConnection().isStale);
  const Icon = icons[tone];
  const url = useSharedUrl() ?? status.Url;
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
