import { KeyRound, Printer, QrCode } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import { plainHttpWarning } from '../../../server/app/contracts/sharing.ts';
import { CreatePairing } from '../../../server/plugins/access/contracts.ts';
import { CreatePrintPort } from '../../../server/restaurant/printing/incoming/contracts.ts';
import { useNow, useSend } from '../../live/hooks.ts';
import { linkTo } from '../../shell/location.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { KeyDialog } from '../devices/key-dialogs.tsx';
import { Invitation } from '../devices/pair-dialog.tsx';
import { useDevices, useSharing } from '../devices/reads.ts';
import { everyAddress } from '../devices/sharing-card.tsx';
import { usePorts } from '../print-jobs/reads.ts';

interface Network {
  /** Absent while other devices cannot reach this computer. */
  readonly url?: string;
  /** Shares the host, unless it is shared already. */
  readonly share: () => void;
  /** Tells the owner, beforehand, that the step's button does so. */
  readonly note: ReactNode;
}

function useNetwork(): Network {
  const sharing = useSharing().data;
  const update = useSend(UpdateSettings);
  const isClosed = sharing?.IsShared === false;
  return {
    url: sharing?.Addresses[0]?.Url,
    share() {
      if (isClosed) update.mutate({ Host: everyAddress });
    },
    note: isClosed && (
      <p className="field-note">
        This also shares Ticketrail on your network, for the devices that you let in. If the computer asks,
        allow it. {!sharing.IsEncrypted && plainHttpWarning}
      </p>
    ),
  };
}

const devices = {
  kitchen: { name: 'Kitchen screen', noun: 'tablet', page: '/kitchen' },
  waiter: { name: 'Waiter’s phone', noun: 'phone', page: '/waiter' },
};

export function PairStep({ kind }: { kind: keyof typeof devices }): ReactNode {
  const { name, noun, page } = devices[kind];
  const { share, note } = useNetwork();
  const known = useDevices().data?.Devices ?? [];
  const create = useSend(CreatePairing, { onSuccess: share });
  const now = useNow();
  const pairing = create.data;
  const isUsed = known.some(({ Id, Kind }) => Id === pairing?.Id && Kind === 'browser');
  if (pairing && !isUsed && pairing.ExpiresAt.getTime() > now)
    return <Invitation code={pairing.Code} noun={noun} />;

  const count = known.filter(({ Role, Kind }) => Role === kind && Kind === 'browser').length;
  const newcomer = { Name: count > 0 ? `${name} ${count + 1}` : name, Role: kind };
  return (
    <>
      {pairing && (
        <Notice
          tone={isUsed ? 'ok' : 'warn'}
          title={isUsed ? `The ${noun} is connected` : 'The code has expired'}
        />
      )}
      <p>
        Put {count > 0 ? 'another' : 'the'} {noun} on the same Wi-Fi as this computer. There is nothing to
        install on it.
      </p>
      <div className="row">
        <Button
          variant="primary"
          icon={QrCode}
          busy={create.isPending}
          onClick={() => create.mutate(newcomer)}
        >
          Show the {noun}’s code
        </Button>
        <a href={page} target="_blank" rel="noopener">
          Use this computer instead
        </a>
      </div>
      {note}
    </>
  );
}

export function PrintingTillStep(): ReactNode {
  const { url, share, note } = useNetwork();
  const port = usePorts().data?.PrintPorts[0];
  const create = useSend(CreatePrintPort, { onSuccess: share });
  if (!port || !url)
    return (
      <>
        <p>
          Your till prints to this computer as if it were a kitchen printer, and each print becomes a ticket.
        </p>
        <div className="row">
          <Button
            variant="primary"
            icon={Printer}
            busy={create.isPending}
            onClick={() => (port ? share() : create.mutate({ Name: 'Kitchen' }))}
          >
            Act as a printer
          </Button>
        </div>
        {note || (port && <Notice tone="warn">This computer is not on a network.</Notice>)}
      </>
    );
  return (
    <>
      {port.Problem && <Notice tone="danger">{port.Problem}</Notice>}
      <ol className="setup-howto">
        <li>
          On the till, add a network printer (Epson or ESC/POS) with the address{' '}
          <code>{new URL(url).hostname}</code> and the port <code>{port.Port}</code>.
        </li>
        <li>Send an order to that printer.</li>
        <li>
          Allow the till under <a href={linkTo('print-jobs')}>Print jobs</a>. You are asked only once.
        </li>
      </ol>
    </>
  );
}

export function ProgramStep(): ReactNode {
  const { url, share, note } = useNetwork();
  const [isCreating, setCreating] = useState(false);
  const create = (): void => {
    share();
    setCreating(true);
  };
  return (
    <>
      <p>
        Give whoever makes the program a key
        {url && (
          <>
            {' '}
            and the address <code>{url}</code>
          </>
        )}
        . This step is done when the program first calls.{' '}
        <a href={linkTo('routes', { op: 'CreateTicket' })}>Routes</a> shows what to send.
      </p>
      <div className="row">
        <Button variant="primary" icon={KeyRound} onClick={create}>
          Create a key
        </Button>
      </div>
      {note}
      {isCreating && <KeyDialog onClose={() => setCreating(false)} />}
    </>
  );
}
