import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { type HostStatus, StartHost, UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import { useConnection, useSend } from '../../live/hooks.ts';
import { useHostStatus, useHostUrl, useSharedUrl } from '../../shell/host.ts';
import { Button } from '../../ui/button.tsx';
import { plural } from '../../ui/format.ts';
import { Notice } from '../../ui/surfaces.tsx';

function stateOf(status: HostStatus | undefined, isStale: boolean, sharedUrl?: string): string {
  if (isStale) return 'Not live';
  if (!status) return 'Running';
  if (!status.Url) return 'Not reachable';
  if (sharedUrl) return 'Tablets connect to';
  return status.IsShared ? 'Shared, but no network' : 'This computer only';
}

export function HostLight(): ReactNode {
  const status = useHostStatus().data;
  const hostUrl = useHostUrl();
  const sharedUrl = useSharedUrl();
  const address = (sharedUrl ?? hostUrl).replace(/^http:\/\/|\/$/g, '');
  const { isStale } = useConnection();
  const isStopped = status !== undefined && !status.Url;
  const warnings = status?.Warnings.length ?? 0;
  const tone = isStale || isStopped ? 'danger' : warnings > 0 ? 'warn' : 'ok';
  return (
    <div className="host-light" data-tone={tone}>
      <strong>{stateOf(status, isStale, sharedUrl)}</strong>
      {!isStopped && <span>{address}</span>}
      {tone === 'warn' && <span>{plural(warnings, 'warning')}</span>}
    </div>
  );
}

const lostAddress = ['EADDRNOTAVAIL', 'ENOTFOUND', 'EAI_AGAIN'];

/** Over every view, since no till gets through until it is dealt with. */
export function ListenNotice(): ReactNode {
  const status = useHostStatus().data;
  const start = useSend(StartHost);
  const move = useSend(UpdateSettings);
  if (!status || status.Url) return null;

  const { Code = '', Message, FreePort } = status.ListenProblem ?? {};
  const actions = (
    <>
      {FreePort && (
        <Button variant="primary" busy={move.isPending} onClick={() => move.mutate({ Port: FreePort })}>
          Use port {FreePort}
        </Button>
      )}
      {lostAddress.includes(Code) && (
        <Button variant="primary" busy={move.isPending} onClick={() => move.mutate({ Host: '*' })}>
          Share on every address
        </Button>
      )}
      <Button icon={Play} busy={start.isPending} onClick={() => start.mutate({})}>
        {Message ? 'Try again' : 'Start'}
      </Button>
    </>
  );
  return (
    <Notice tone="danger" title={Message ?? 'The host is stopped.'} actions={actions}>
      Tills and screens cannot reach it. {FreePort && 'On another port, they will need the new address.'}
    </Notice>
  );
}
