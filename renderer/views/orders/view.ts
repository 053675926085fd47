import { ReceiptText } from 'lucide-react';
import { lazy } from 'react';
import { GetStatistics } from '../../../server/restaurant/kitchen/contracts/statistics.ts';
import type { ViewDefinition } from '../../shell/registry.ts';

export default {
  title: 'Orders',
  icon: ReceiptText,
  order: 30,
  needs: GetStatistics,
  component: lazy(() => import('./orders.tsx')),
} satisfies ViewDefinition;
