import { BookOpen } from 'lucide-react';
import { lazy } from 'react';
import { ImportProducts } from '../../../server/restaurant/menu/import/contracts.ts';
import type { ViewDefinition } from '../../shell/registry.ts';

export default {
  title: 'Menu',
  icon: BookOpen,
  order: 40,
  needs: ImportProducts,
  component: lazy(() => import('./menu.tsx')),
} satisfies ViewDefinition;
