import { Flag } from 'lucide-react';
import { lazy } from 'react';
import { GetSetup } from '../../../server/app/contracts/setup.ts';
import type { ViewDefinition } from '../../shell/registry.ts';
import { SampleDataNotice } from '../../shell/sample-data.tsx';

export default {
  title: 'Set-up',
  icon: Flag,
  order: 85,
  needs: GetSetup,
  component: lazy(() => import('./setup.tsx')),
  notice: SampleDataNotice,
} satisfies ViewDefinition;
