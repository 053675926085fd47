import type { ReactNode } from 'react';
import { UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Card } from '../../ui/surfaces.tsx';
import { SettingForm } from './setting-form.tsx';

const boxes = [
  { name: 'TlsCert', label: 'Certificate file', placeholder: '/path/to/cert.pem' },
  { name: 'TlsKey', label: 'Key file', placeholder: '/path/to/key.pem' },
] as const;

function Https(): ReactNode {
  return (
    <Card title="HTTPS" about="Two PEM files on the host's computer. Leave both empty for plain HTTP.">
      <SettingForm boxes={boxes} />
    </Card>
  );
}

export default {
  place: 'Host',
  order: 50,
  needs: UpdateSettings,
  component: Https,
} satisfies PanelDefinition;
