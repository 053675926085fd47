import './devices.css';
import { type ReactNode, useState } from 'react';
import { UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import {
  plainHttpWarning,
  type SharedAddress,
  type SharingStatus,
} from '../../../server/app/contracts/sharing.ts';
import { useSend } from '../../live/hooks.ts';
import { useHostStatus } from '../../shell/host.ts';
import { CopyButton } from '../../ui/copy-button.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { Switch } from '../../ui/fields.tsx';
import { plural } from '../../ui/format.ts';
import { Loaded } from '../../ui/states.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { useDevices, useSharing } from './reads.ts';

export const everyAddress = '*';
const thisComputer = '127.0.0.1';

const kinds: Record<SharedAddress['Kind'], string> = {
  name: 'By name',
  wifi: 'Wi-Fi',
  ethernet: 'Ethernet',
  lan: 'Wi-Fi or Ethernet',
  other: 'Network',
  vpn: 'VPN',
  virtual: 'Virtual adapter',
  unconfigured: 'No router',
};

export const describeAddress = ({ Kind, Adapter }: SharedAddress): string =>
  Adapter && Adapter !== kinds[Kind] ? `${kinds[Kind]} (${Adapter})` : kinds[Kind];

export function SharingCard(): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const host = useHostStatus().data;
  const connected = useDevices().data?.Devices.filter(({ IsConnected }) => IsConnected).length ?? 0;
  const update = useSend(UpdateSettings);
  const share = (isOn: boolean): void => {
    setAsking(false);
    update.mutate({ Host: isOn ? everyAddress : thisComputer });
  };
  const isStopped = host !== undefined && !host.Url && !host.ListenProblem;

  return (
    <section className="card stack" aria-label="Sharing">
      <Loaded query={useSharing()}>
        {(sharing) => (
          <>
            <Switch
              label="Share on the local network"
              hint={hintFor(sharing.IsShared, isStopped, host?.Overridden.includes('Host'))}
              checked={sharing.IsShared}
              disabled={isStopped}
              onChange={(isOn) => (isOn || connected === 0 ? share(isOn) : setAsking(true))}
            />
            {sharing.IsShared && <Addresses {...sharing} />}
          </>
        )}
      </Loaded>
      {isAsking && (
        <Confirm
          title="Stop sharing?"
          action="Stop sharing"
          onConfirm={() => share(false)}
          onClose={() => setAsking(false)}
        >
          <p>This cuts off {plural(connected, 'connected device')} until you share again.</p>
        </Confirm>
      )}
    </section>
  );
}

function hintFor(isShared: boolean, isStopped: boolean, isOverridden = false): string {
  if (isStopped) return 'Ticketrail is stopped. Start it first.';
  const state = isShared
    ? 'Tills and tablets reach Ticketrail at these addresses. Each needs a key or a pairing.'
    : 'Only this computer can reach Ticketrail.';
  return isOverridden ? `${state} A flag or variable sets this again at the next start.` : state;
}

function Addresses({ Addresses, Lost, IsEncrypted }: SharingStatus): ReactNode {
  return (
    <>
      {Addresses.length === 0 ? (
        <Notice tone="warn" title="There is no address to reach it at">
          Check this computer's Wi-Fi or cable. If it has joined another network, switch sharing off and on.
        </Notice>
      ) : (
        <ul className="devices-addresses" aria-label="Addresses">
          {Addresses.map((address) => (
            <li key={address.Url}>
              <div className="row grow">
                <code>{address.Url}</code>
                <span className="muted">{describeAddress(address)}</span>
              </div>
              <CopyButton
                size="small"
                variant="ghost"
                text={address.Url}
                aria-label={`Copy ${address.Url}`}
              />
            </li>
          ))}
        </ul>
      )}
      {Lost.length > 0 && Addresses.length > 0 && (
        <Notice tone="warn" title={`This computer no longer has ${Lost.join(' or ')}`}>
          Tills that used it need a new address, and tablets must pair again. To avoid that, reserve the old
          address for this computer in the router.
        </Notice>
      )}
      {!IsEncrypted && <Notice>{plainHttpWarning}</Notice>}
    </>
  );
}
