import { ScrollText } from 'lucide-react';
import { lazy } from 'react';
import { GetPrintJobs } from '../../../server/restaurant/printing/incoming/contracts.ts';
import type { ViewDefinition } from '../../shell/registry.ts';

export default {
  title: 'Print jobs',
  icon: ScrollText,
  order: 72,
  needs: GetPrintJobs,
  component: lazy(() => import('./print-jobs.tsx')),
  notice: lazy(() => import('./held-notice.tsx')),
} satisfies ViewDefinition;
