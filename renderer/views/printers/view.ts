import { Printer } from 'lucide-react';
import { lazy } from 'react';
import { GetPrinters } from '../../../server/restaurant/printing/outgoing/contracts.ts';
import type { ViewDefinition } from '../../shell/registry.ts';

export default {
  title: 'Printers',
  icon: Printer,
  order: 73,
  needs: GetPrinters,
  component: lazy(() => import('./printers.tsx')),
} satisfies ViewDefinition;
