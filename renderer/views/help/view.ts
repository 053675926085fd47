import { LifeBuoy } from 'lucide-react';
import { lazy } from 'react';
import { CheckConnection } from '../../../server/app/contracts/diagnostics.ts';
import type { ViewDefinition } from '../../shell/registry.ts';

export default {
  title: 'Help',
  icon: LifeBuoy,
  order: 90,
  needs: CheckConnection,
  component: lazy(() => import('./help.tsx')),
} satisfies ViewDefinition;
