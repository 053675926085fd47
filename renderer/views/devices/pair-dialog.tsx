import { CircleCheck, Hourglass } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import { GetSharing, pairingUrl, type SharedAddress } from '../../../server/app/contracts/sharing.ts';
import { CreatePairing, RevokeDevice } from '../../../server/plugins/access/contracts.ts';
import { explain } from '../../live/api.ts';
import { useNow, useSend } from '../../live/hooks.ts';
import { useOffers } from '../../shell/host.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Select } from '../../ui/fields.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { type Closable, NewcomerDialog } from './newcomer-dialog.tsx';
import { QrCode } from './qr-code.tsx';
import { useDevices, useSharing } from './reads.ts';
import { describeAddress, everyAddress } from './sharing-card.tsx';

// What had the focus has just left the dialog.
const takeFocus = (button: HTMLButtonElement | null): void => button?.focus();

const isLocalName = ({ Url }: SharedAddress): boolean => new URL(Url).hostname.endsWith('.local');

const localNameHint =
  'A device that is paired by name keeps working when this computer’s address changes. Fire tablets, and Android before 12, need the numbers.';

const countdown = (ms: number): string => new Date(ms).toISOString().slice(14, 19).replace(/^0/, '');

export function PairDialog({ onClose }: Closable): ReactNode {
  const create = useSend(CreatePairing, { quiet: true });
  const withdraw = useSend(RevokeDevice);
  const devices = useDevices().data?.Devices;
  const now = useNow();
  const offers = useOffers();
  if (!create.data) {
    return (
      <NewcomerDialog
        title="Pair a tablet or phone"
        action="Show code"
        example="Grill screen"
        usualRole="kitchen"
        sending={create}
        onSubmit={create.mutate}
        onClose={onClose}
      />
    );
  }

  const { data, variables: newcomer } = create;
  const left = data.ExpiresAt.getTime() - now;
  const frame = (actions: ReactNode, content: ReactNode): ReactNode => (
    <Dialog title={`Pair ${newcomer.Name}`} actions={actions} onClose={onClose}>
      {content}
    </Dialog>
  );

  if (devices?.some(({ Id, Kind }) => Id === data.Id && Kind === 'browser')) {
    return frame(
      <Button key="done" variant="primary" ref={takeFocus} onClick={onClose}>
        Done
      </Button>,
      <output>
        <Empty icon={CircleCheck} tone="ok" title="Paired">
          It stays paired until you revoke it.
        </Empty>
      </output>,
    );
  }
  if (left <= 0) {
    return frame(
      <Button key="again" variant="primary" ref={takeFocus} onClick={() => create.mutate(newcomer)}>
        New code
      </Button>,
      <Empty icon={Hourglass} title="The code has expired" />,
    );
  }
  return frame(
    <>
      <span className="muted grow">Works once. Expires in {countdown(left)}.</span>
      <Button variant="ghost" onClick={() => withdraw.mutate({ Id: data.Id }, { onSettled: onClose })}>
        Withdraw
      </Button>
      <Button onClick={onClose}>Hide</Button>
    </>,
    offers(GetSharing) ? <Invitation code={data.Code} /> : <CodeAlone code={data.Code} />,
  );
}

/** A host of one's own does not say at which addresses it is shared. */
function CodeAlone({ code }: { code: string }): ReactNode {
  return (
    <div className="devices-invitation">
      <p>
        On the device, open <strong>this host's /pair page</strong> and enter:
      </p>
      <code>{code}</code>
    </div>
  );
}

export function Invitation({ code, noun = 'tablet' }: { code: string; noun?: string }): ReactNode {
  const [chosen, choose] = useState<string>();
  const share = useSend(UpdateSettings, { quiet: true });
  const shareButton = (
    <Button variant="primary" busy={share.isPending} onClick={() => share.mutate({ Host: everyAddress })}>
      Share
    </Button>
  );

  return (
    <Loaded query={useSharing()}>
      {({ IsShared, Addresses }) => {
        const address = Addresses.find(({ Url }) => Url === chosen) ?? Addresses[0];
        return (
          <>
            {!IsShared && (
              <Notice tone="warn" title="Ticketrail is not shared on the network" actions={shareButton}>
                {share.error ? explain(share.error) : `A ${noun} cannot reach it until it is.`}
              </Notice>
            )}
            {IsShared && !address && <Notice tone="warn">This computer is not on a network.</Notice>}
            <div className="devices-invitation">
              {address && <QrCode text={pairingUrl(address, code)} label="QR code for pairing" />}
              {address && <p>Scan it with the {noun}’s camera, then tap Pair.</p>}
              <p>
                {address ? 'Or open' : `On the ${noun}, open`}{' '}
                <strong>{address ? pairingUrl(address) : "this host's /pair page"}</strong> and enter:
              </p>
              <code>{code}</code>
            </div>
            {Addresses.length > 1 && (
              <Select
                label="Address"
                hint={Addresses.some(isLocalName) && localNameHint}
                value={address?.Url}
                onChange={(event) => choose(event.target.value)}
              >
                {Addresses.map((option) => (
                  <option key={option.Url} value={option.Url}>
                    {describeAddress(option)}: {option.Url}
                  </option>
                ))}
              </Select>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
