import type { ReactNode } from 'react';
import { UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Card } from '../../ui/surfaces.tsx';
import { SettingSwitch } from './setting-form.tsx';

function Formats(): ReactNode {
  return (
    <Card title="Formats" about="For clients that expect an older or newer dialect.">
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
      <SettingSwitch
        name="MsgpackLegacy"
        label="MessagePack for ServiceStack 3.9"
        hint="Dates and errors as that version reads them. Later versions then cannot read dates."
      />
      <SettingSwitch
        name="MsgpackMaps"
        label="MessagePack fields by name"
        hint="For a client whose classes lack some fields, and which reads empty or wrong values."
      />
      <SettingSwitch
        name="LocalDates"
        label="Dates in the restaurant's time zone"
        hint="For a till that shows the wrong hour. A date that comes without a zone is read as local too."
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
