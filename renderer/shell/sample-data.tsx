import { Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { LoadDemo } from '../../server/app/contracts/hosting.ts';
import { GetTickets, TicketChanged } from '../../server/restaurant/kitchen/contracts/tickets.ts';
import { GetProducts, ProductChanged } from '../../server/restaurant/menu/contracts.ts';
import { refresh } from '../live/cache.ts';
import { useRead, useSend, useTopic } from '../live/hooks.ts';
import { Button } from '../ui/button.tsx';
import { useOffers } from './host.ts';

const first = { Page: 1, Size: 1 };

export function useIsStoreEmpty(): boolean {
  const enabled = useOffers()(LoadDemo);
  const hasNoMenu =
    useRead(GetProducts, first, { enabled, refreshOn: [ProductChanged] }).data?.Products.length === 0;
  const isEmpty = useRead(GetTickets, first, { enabled: hasNoMenu }).data?.Tickets.length === 0 && hasNoMenu;
  useTopic(TicketChanged, () => isEmpty && void refresh(GetTickets));
  return isEmpty;
}

/** Shows only while the store is empty. */
export function SampleDataButton(): ReactNode {
  const load = useSend(LoadDemo, { onSuccess: () => refresh() });
  return (
    useIsStoreEmpty() && (
      <Button variant="primary" icon={Sparkles} busy={load.isPending} onClick={() => load.mutate({})}>
        Load sample data
      </Button>
    )
  );
}
