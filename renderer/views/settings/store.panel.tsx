import type { ReactNode } from 'react';
import { UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import { useHostStatus } from '../../shell/host.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Card } from '../../ui/surfaces.tsx';
import { SettingForm } from './setting-form.tsx';

const boxes = [
  {
    name: 'Store',
    label: 'PostgreSQL URL',
    placeholder: 'postgres://user:password@server/ticketrail',
    hint: 'Empty for the data folder. No data moves with it: take a backup here, and restore it there.',
  },
  {
    name: 'Cache',
    label: 'Cache URL',
    placeholder: 'redis://server or memcached://server',
    hint: "Empty for the host's own memory, which is enough for one host.",
  },
] as const;

function Store(): ReactNode {
  const { StoreKind, DataFolder } = useHostStatus().data ?? {};
  const place = StoreKind === 'postgres' ? 'PostgreSQL' : <code>{DataFolder}</code>;
  return (
    <Card
      title="Store and cache"
      about={<>The data is now in {place}. A change applies at the next start.</>}
    >
      <SettingForm boxes={boxes} />
    </Card>
  );
}

export default {
  place: 'Storage',
  order: 50,
  needs: UpdateSettings,
  component: Store,
} satisfies PanelDefinition;
