import { Webhook } from 'lucide-react';
import { lazy } from 'react';
import { GetWebhooks } from '../../../server/plugins/webhooks/contracts.ts';
import type { ViewDefinition } from '../../shell/registry.ts';

export default {
  title: 'Webhooks',
  icon: Webhook,
  order: 74,
  needs: GetWebhooks,
  component: lazy(() => import('./webhooks.tsx')),
} satisfies ViewDefinition;
