import { ChefHat } from 'lucide-react';
import { lazy } from 'react';
import { GetBoard } from '../../../server/restaurant/kitchen/contracts/board.ts';
import type { ViewDefinition } from '../../shell/registry.ts';

export default {
  title: 'Queue',
  icon: ChefHat,
  order: 20,
  needs: GetBoard,
  component: lazy(() => import('./queue.tsx')),
} satisfies ViewDefinition;
