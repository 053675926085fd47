import type { ReactNode } from 'react';
import { UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import { inWindow } from '../../live/browser.ts';
import { useHostStatus } from '../../shell/host.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Card } from '../../ui/surfaces.tsx';
import { SettingSwitch } from './setting-form.tsx';

/** A browser that turned this on would shut itself out, so there it can only be turned off. */
function Keys(): ReactNode {
  const isOn = useHostStatus().data?.Settings.RequireKey;
  return (
    (inWindow || isOn) && (
      <Card title="Keys" about="Other computers always need one.">
        <SettingSwitch
          name="RequireKey"
          label="This computer needs a key too"
          hint="For a computer that others use. The desktop window never needs one."
        />
      </Card>
    )
  );
}

export default { place: 'Host', order: 60, needs: UpdateSettings, component: Keys } satisfies PanelDefinition;
