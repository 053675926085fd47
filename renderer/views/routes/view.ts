import { Signpost } from 'lucide-react';
import { lazy } from 'react';
import { DescribeHost } from '../../../server/plugins/metadata/contracts.ts';
import type { ViewDefinition } from '../../shell/registry.ts';

export default {
  title: 'Routes',
  icon: Signpost,
  order: 60,
  needs: DescribeHost,
  component: lazy(() => import('./routes.tsx')),
} satisfies ViewDefinition;
