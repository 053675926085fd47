import { ListChecks } from 'lucide-react';
import { lazy } from 'react';
import { GetJobs } from '../../../server/plugins/jobs/contracts.ts';
import type { ViewDefinition } from '../../shell/registry.ts';

export default {
  title: 'Jobs',
  icon: ListChecks,
  order: 75,
  needs: GetJobs,
  component: lazy(() => import('./jobs.tsx')),
} satisfies ViewDefinition;
