import type { ReactNode } from 'react';
import { UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Card } from '../../ui/surfaces.tsx';
import { SettingSwitch } from './setting-form.tsx';

function Formats(): ReactNode {
  return (
    <Card
      title="Formats"
      about="For clients that expect an older or newer dialect. Requests are read either way."
    >
      <SettingSwitch
        name="PascalCase"
        label="JSON keys in PascalCase"
        hint="TableNumber in place of tableNumber."
      />
      <SettingSwitch
        name="MsgpackTimestamps"
        label="MessagePack dates as timestamps"
        hint="The standard extension, in place of .NET's 64-bit number."
      />
    </Card>
  );
}

export default {
  place: 'Integration',
  order: 50,
  needs: UpdateSettings,
  component: Formats,
} satisfies PanelDefinition;
