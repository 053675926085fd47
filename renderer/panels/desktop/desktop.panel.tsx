import { useMutation, useQueryClient } from '@tanstack/react-query';
import { FolderOpen, RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DesktopCalls } from '../../../server/app/contracts/desktop.ts';
import { GetHostStatus } from '../../../server/app/contracts/hosting.ts';
import { useHostStatus } from '../../shell/host.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Button } from '../../ui/button.tsx';
import { Switch } from '../../ui/fields.tsx';
import { Loaded } from '../../ui/states.tsx';
import { Card, Facts, Notice } from '../../ui/surfaces.tsx';
import { SystemNotice } from './notices.tsx';
import { reasonOf } from './reason.ts';
import { queryKey, useDesktopState } from './state.ts';

const inWords = (setting: string): string => setting.replace(/\B[A-Z]/g, ' $&').toLowerCase();

function DesktopSettings({ desktop }: { desktop: DesktopCalls }): ReactNode {
  const queries = useQueryClient();
  const state = useDesktopState(desktop);
  const login = useMutation({
    mutationFn: (isOn: boolean) => desktop.setStartAtLogin(isOn),
    onSuccess: (next) => queries.setQueryData(queryKey, next),
  });
  const overridden = useHostStatus().data?.Overridden ?? [];

  return (
    <Card title="Desktop app" about="How Ticketrail behaves on this computer.">
      {state.data && <SystemNotice {...state.data} />}
      <Loaded query={state}>
        {({ startsAtLogin, hasTray, keepsAwake }) => (
          <>
            <Switch
              label="Start at login"
              hint="The kitchen is back after a restart, without anyone opening Ticketrail."
              checked={login.isPending ? login.variables : startsAtLogin}
              onChange={login.mutate}
            />
            {login.error && (
              <Notice tone="danger" title="Start at login could not be changed">
                {reasonOf(login.error)}
              </Notice>
            )}
            {startsAtLogin && overridden.length > 0 && (
              <Notice tone="warn" title="At login it uses the saved settings">
                The flags and variables of this launch are not carried over:{' '}
                {overridden.map(inWords).join(', ')}.
              </Notice>
            )}
            <Facts
              facts={{
                'Closing the window': hasTray
                  ? 'Keeps Ticketrail running in the tray'
                  : 'Minimises it, since this desktop has no tray',
                Sleep: keepsAwake
                  ? 'The computer stays awake, because the host is shared'
                  : 'The computer may sleep until the host is shared',
              }}
            />
          </>
        )}
      </Loaded>
      <div className="row">
        <Button icon={FolderOpen} onClick={() => void desktop.showDataFolder()}>
          Show data folder
        </Button>
        <Button icon={RotateCw} onClick={() => void desktop.restart()}>
          Restart Ticketrail
        </Button>
      </div>
    </Card>
  );
}

const component = (): ReactNode => window.desktop && <DesktopSettings desktop={window.desktop} />;

export default { place: 'Desktop', order: 10, needs: GetHostStatus, component } satisfies PanelDefinition;
