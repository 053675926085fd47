import { ArrowLeftRight } from 'lucide-react';
import { lazy } from 'react';
import { GetRequestLogs } from '../../../server/plugins/request-log/contracts.ts';
import type { ViewDefinition } from '../../shell/registry.ts';

export default {
  title: 'Requests',
  icon: ArrowLeftRight,
  order: 50,
  needs: GetRequestLogs,
  component: lazy(() => import('./requests.tsx')),
} satisfies ViewDefinition;
