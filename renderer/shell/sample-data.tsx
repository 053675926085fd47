import { Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { LoadDemo } from '../../server/app/contracts/hosting.ts';
import { GetSamples, RemoveSamples, SetupChanged } from '../../server/app/contracts/setup.ts';
import { GetTickets, TicketChanged } from '../../server/restaurant/kitchen/contracts/tickets.ts';
import { GetProducts, ProductChanged } from '../../server/restaurant/menu/contracts.ts';
import { refresh } from '../live/cache.ts';
import { useRead, useSend, useTopic } from '../live/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/surfaces.tsx';
import { toast } from '../ui/toast.tsx';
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
      <Button icon={Sparkles} busy={load.isPending} onClick={() => load.mutate({})}>
        Load sample data
      </Button>
    )
  );
}

/** Above every view, for as long as there is sample data. */
export function SampleDataNotice(): ReactNode {
  const { Products, Orders, Tickets } =
    useRead(GetSamples, {}, { refreshOn: [SetupChanged, ProductChanged] }).data ?? {};
  const remove = useSend(RemoveSamples, {
    onSuccess() {
      toast('The sample data is removed');
      return refresh();
    },
  });
  if (!Products && !Orders && !Tickets) return null;
  const action = (
    <Button size="small" busy={remove.isPending} onClick={() => remove.mutate({})}>
      Remove sample data
    </Button>
  );
  return (
    <Notice tone="accent" actions={action}>
      Sample data is loaded. Removing it keeps whatever you added.
    </Notice>
  );
}
