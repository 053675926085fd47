import type { ReactNode } from 'react';
import { UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Card } from '../../ui/surfaces.tsx';
import { SettingForm } from './setting-form.tsx';

const boxes = [
  {
    name: 'CorsOrigins',
    label: 'Allowed origins',
    placeholder: 'https://orders.example.com',
    hint: 'One a line. Their pages still need a key.',
  },
] as const;

function Cors(): ReactNode {
  return (
    <Card
      title="Calls from other sites (CORS)"
      about="A browser lets only the sites listed here read this host's answers."
    >
      <SettingForm boxes={boxes} />
    </Card>
  );
}

export default {
  place: 'Integration',
  order: 60,
  needs: UpdateSettings,
  component: Cors,
} satisfies PanelDefinition;
