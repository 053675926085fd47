import './settings.css';
import type { ReactNode } from 'react';
import { inWindow } from '../../live/browser.ts';
import { useHostStatus } from '../../shell/host.ts';
import { useParam } from '../../shell/location.ts';
import { usePanels } from '../../shell/panels.tsx';
import { Loaded } from '../../ui/states.tsx';
import { View } from '../../ui/surfaces.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { RestartNotice } from './restart-notice.tsx';

const places = [
  'Host',
  'Restaurant',
  'Storage',
  'Integration',
  ...(inWindow ? (['Desktop'] as const) : []),
] as const;

export default function Settings(): ReactNode {
  const [tab, setTab] = useParam('tab');
  const panelsAt = usePanels();
  const tabs = Object.fromEntries(
    places
      .filter((place) => panelsAt(place).length > 0)
      .map((place) => [
        place,
        <div key={place} className="stack">
          {panelsAt(place)}
        </div>,
      ]),
  );
  return (
    <View title="Settings">
      <Loaded query={useHostStatus()}>
        {(status) => (
          <div className="settings stack">
            <RestartNotice status={status} />
            <Tabs
              label="Groups of settings"
              tabs={tabs}
              value={tab && Object.hasOwn(tabs, tab) ? tab : 'Host'}
              onChange={setTab}
            />
          </div>
        )}
      </Loaded>
    </View>
  );
}
