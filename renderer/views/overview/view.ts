import { Gauge } from 'lucide-react';
import { lazy } from 'react';
import { GetHostStatus } from '../../../server/app/contracts/hosting.ts';
import type { ViewDefinition } from '../../shell/registry.ts';

export default {
  title: 'Overview',
  icon: Gauge,
  order: 10,
  needs: GetHostStatus,
  component: lazy(() => import('./overview.tsx')),
} satisfies ViewDefinition;
