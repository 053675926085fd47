import type { ReactNode } from 'react';
import { UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Card } from '../../ui/surfaces.tsx';
import { SettingSwitch } from './setting-form.tsx';

function Log(): ReactNode {
  return (
    <Card title="Request log" about="Held in memory, without keys, cookies or pairing codes.">
      <SettingSwitch
        name="RequestLog"
        label="Keep the latest requests"
        hint="When it is off, requests are still counted and errors still go to the error file."
      />
    </Card>
  );
}

export default {
  place: 'Integration',
  order: 10,
  needs: UpdateSettings,
  component: Log,
} satisfies PanelDefinition;
