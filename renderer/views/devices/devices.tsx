import './devices.css';
import { KeyRound, Network, QrCode, TabletSmartphone } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { GetSharing } from '../../../server/app/contracts/sharing.ts';
import { GetDevices } from '../../../server/plugins/access/contracts.ts';
import { refresh } from '../../live/cache.ts';
import { useOffers } from '../../shell/host.ts';
import { Button } from '../../ui/button.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { View } from '../../ui/surfaces.tsx';
import { DeviceTable } from './device-table.tsx';
import { GrantDialog, KeyDialog } from './key-dialogs.tsx';
import { PairDialog } from './pair-dialog.tsx';
import { useDevices } from './reads.ts';
import { SharingCard } from './sharing-card.tsx';

const dialogs = { pair: PairDialog, key: KeyDialog, grant: GrantDialog };
const rereadMs = 15_000;

export default function Devices(): ReactNode {
  const devices = useDevices();
  const [adding, setAdding] = useState<keyof typeof dialogs>();
  const AddDialog = adding && dialogs[adding];

  // A device that falls silent causes no event.
  useEffect(() => {
    const timer = setInterval(() => void refresh(GetDevices), rereadMs);
    return () => clearInterval(timer);
  }, []);

  const actions = (
    <>
      <Button icon={Network} onClick={() => setAdding('grant')}>
        Grant an address
      </Button>
      <Button icon={KeyRound} onClick={() => setAdding('key')}>
        Create a key
      </Button>
      <Button icon={QrCode} variant="primary" onClick={() => setAdding('pair')}>
        Pair a tablet
      </Button>
    </>
  );
  return (
    <View title="Devices" actions={actions}>
      {useOffers()(GetSharing) && <SharingCard />}
      <Loaded query={devices}>
        {({ Devices }) =>
          Devices.length > 0 ? (
            <DeviceTable devices={Devices} />
          ) : (
            <Empty icon={TabletSmartphone} title="No devices yet">
              Pair a tablet for the kitchen, a waiter or the ready screen, or create a key for a till. Nobody
              else on the network gets in.
            </Empty>
          )
        }
      </Loaded>
      {AddDialog && <AddDialog onClose={() => setAdding(undefined)} />}
    </View>
  );
}
