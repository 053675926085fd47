import { Settings } from 'lucide-react';
import { lazy } from 'react';
import { UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import type { ViewDefinition } from '../../shell/registry.ts';

export default {
  title: 'Settings',
  icon: Settings,
  order: 80,
  needs: UpdateSettings,
  component: lazy(() => import('./settings.tsx')),
} satisfies ViewDefinition;
