import { useMutation } from '@tanstack/react-query';
import { Send, Sparkles, Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { LoadDemo } from '../../../server/app/contracts/hosting.ts';
import { GetSetup, SendTestTicket, type SetupStatus } from '../../../server/app/contracts/setup.ts';
import { ImportProducts } from '../../../server/restaurant/menu/import/contracts.ts';
import { client, explain } from '../../live/api.ts';
import { patch } from '../../live/cache.ts';
import { useSend } from '../../live/hooks.ts';
import { reasonOf } from '../../panels/desktop/reason.ts';
import { linkTo } from '../../shell/location.ts';
import { useIsStoreEmpty } from '../../shell/sample-data.tsx';
import { Button } from '../../ui/button.tsx';
import { Switch, TextArea } from '../../ui/fields.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { ImportDialog } from '../menu/import-dialog.tsx';
import { useDesktopState } from './progress.ts';

/** As an import, so that all of the dishes are added or none, and none twice. */
function addDishes(typed: string): Promise<unknown> {
  const names = new Set(
    typed
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean),
  );
  const csv = ['Name', ...[...names].map((name) => `"${name.replaceAll('"', '""')}"`)].join('\n');
  return client.send(ImportProducts, {}, { file: new TextEncoder().encode(csv) });
}

export function MenuStep({ isOptional, onAdded }: { isOptional: boolean; onAdded: () => void }): ReactNode {
  const [typed, setTyped] = useState('');
  const [isImporting, setImporting] = useState(false);
  const add = useMutation({ mutationFn: addDishes, onSuccess: onAdded });
  const sample = useSend(LoadDemo, { onSuccess: onAdded });
  const isEmpty = useIsStoreEmpty();
  return (
    <>
      <p>
        {isOptional
          ? 'Tickets arrive without a menu too. With one, each dish can go to its own station.'
          : 'A few dishes are enough to start.'}{' '}
        Add sizes, allergens and stations later under <a href={linkTo('menu')}>Menu</a>.
      </p>
      <TextArea
        label="Dishes, one on each line"
        rows={4}
        placeholder={'Tomato soup\nMargherita'}
        value={typed}
        error={add.error ? explain(add.error) : undefined}
        onChange={(event) => setTyped(event.target.value)}
      />
      <div className="row">
        <Button
          variant="primary"
          disabled={!typed.trim()}
          busy={add.isPending}
          onClick={() => add.mutate(typed)}
        >
          Add these dishes
        </Button>
        <Button icon={Upload} onClick={() => setImporting(true)}>
          Import a file
        </Button>
        {isEmpty && (
          <Button icon={Sparkles} busy={sample.isPending} onClick={() => sample.mutate({ MenuOnly: true })}>
            Try a sample menu
          </Button>
        )}
      </div>
      {isImporting && (
        <ImportDialog
          onClose={() => setImporting(false)}
          onImported={() => {
            setImporting(false);
            onAdded();
          }}
        />
      )}
    </>
  );
}

export function TestStep({ setup, onSent }: { setup: SetupStatus; onSent: () => void }): ReactNode {
  const { TestTicket, TestNumber } = setup;
  const send = useSend(SendTestTicket, {
    onSuccess(status) {
      onSent();
      return patch(GetSetup, {}, () => status);
    },
  });
  return (
    <>
      <p>
        See a ticket reach the kitchen before a guest depends on it. It is deleted when you finish or skip the
        set-up.
      </p>
      <output>
        {TestTicket === 'Arrived' && <Notice tone="ok" title="The test ticket arrived in the kitchen" />}
        {TestTicket === 'Sent' && (
          <Notice tone="accent" title={`Find ticket #${TestNumber} on the kitchen screen, and tap Start`}>
            If it is not there, see <a href={linkTo('help')}>A tablet cannot connect</a>.
          </Notice>
        )}
      </output>
      <div className="row">
        <Button
          variant={TestTicket ? undefined : 'primary'}
          icon={Send}
          busy={send.isPending}
          onClick={() => send.mutate({})}
        >
          {TestTicket ? 'Send it again' : 'Send the ticket'}
        </Button>
      </div>
    </>
  );
}

export function LoginStep(): ReactNode {
  const state = useDesktopState();
  const login = useMutation({
    mutationFn: async (isOn: boolean) => window.desktop?.setStartAtLogin(isOn),
    onSettled: () => state.refetch(),
  });
  return (
    <>
      <Switch
        label="Start at login"
        hint="After a power cut or an update, the kitchen is back without anyone opening Ticketrail."
        checked={login.isPending ? login.variables : (state.data?.startsAtLogin ?? false)}
        onChange={login.mutate}
      />
      {login.error && <Notice tone="danger">{reasonOf(login.error)}</Notice>}
    </>
  );
}
