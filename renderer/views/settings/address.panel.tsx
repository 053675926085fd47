import { Play, Square } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { StartHost, StopHost, UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import { inWindow } from '../../live/browser.ts';
import { useSend } from '../../live/hooks.ts';
import { useHostStatus } from '../../shell/host.ts';
import { linkTo } from '../../shell/location.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Button } from '../../ui/button.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { Card } from '../../ui/surfaces.tsx';
import { SettingForm } from './setting-form.tsx';

const port = {
  name: 'Port',
  label: 'Port',
  className: 'port-field',
  hint: 'It moves at once, so tills and screens will need the new address.',
} as const;

function Address(): ReactNode {
  const { Url, IsShared } = useHostStatus().data ?? {};
  const about = Url ? (
    <>
      Listening on {Url}, {IsShared ? 'and shared' : 'for this computer only'}. Sharing is under{' '}
      <a href={linkTo('devices')}>Devices</a>.
    </>
  ) : (
    'Not listening.'
  );
  return (
    <Card title="Address" about={about} actions={inWindow && (Url ? <Stop /> : <Start />)}>
      <SettingForm boxes={[port]} />
    </Card>
  );
}

function Start(): ReactNode {
  const start = useSend(StartHost);
  return (
    <Button icon={Play} busy={start.isPending} onClick={() => start.mutate({})}>
      Start the host
    </Button>
  );
}

/** Only the window offers it: a browser that stopped the host could never start it again. */
function Stop(): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const stop = useSend(StopHost);
  return (
    <>
      <Button icon={Square} busy={stop.isPending} onClick={() => setAsking(true)}>
        Stop the host
      </Button>
      {isAsking && (
        <Confirm
          title="Stop the host?"
          action="Stop"
          onClose={() => setAsking(false)}
          onConfirm={() => {
            setAsking(false);
            stop.mutate({});
          }}
        >
          <p>
            Tills cannot send orders and the kitchen's screens go stale until it is started again. No ticket
            is lost.
          </p>
        </Confirm>
      )}
    </>
  );
}

export default {
  place: 'Host',
  order: 10,
  needs: UpdateSettings,
  component: Address,
} satisfies PanelDefinition;
