import { TabletSmartphone } from 'lucide-react';
import { lazy } from 'react';
import { GetDevices } from '../../../server/plugins/access/contracts.ts';
import type { ViewDefinition } from '../../shell/registry.ts';

export default {
  title: 'Devices',
  icon: TabletSmartphone,
  order: 70,
  needs: GetDevices,
  component: lazy(() => import('./devices.tsx')),
} satisfies ViewDefinition;
