import type { ReactNode } from 'react';
import { Boundary } from '../ui/states.tsx';
import { useOffers } from './host.ts';
import type { PanelDefinition } from './registry.ts';

const panels = Object.entries(
  import.meta.glob<PanelDefinition>('../**/*.panel.tsx', { eager: true, import: 'default' }),
).sort(([, a], [, b]) => a.order - b.order);

export function usePanels(): (place: PanelDefinition['place']) => ReactNode[] {
  const offers = useOffers();
  return (place) =>
    panels
      .filter(([, panel]) => panel.place === place && offers(panel.needs))
      .map(([file, { component: Panel }]) => (
        <Boundary key={file}>
          <Panel />
        </Boundary>
      ));
}
