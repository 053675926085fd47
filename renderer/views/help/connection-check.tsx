import { type ReactNode, useState } from 'react';
import { CheckConnection, type Visit } from '../../../server/app/contracts/diagnostics.ts';
import { type HostStatus, StartHost, UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import { pairingUrl, type SharingStatus } from '../../../server/app/contracts/sharing.ts';
import { useNow, useRead, useSend } from '../../live/hooks.ts';
import { useHostStatus } from '../../shell/host.ts';
import { linkTo } from '../../shell/location.ts';
import { Button } from '../../ui/button.tsx';
import { formatAge } from '../../ui/format.ts';
import { Loaded } from '../../ui/states.tsx';
import { Badge } from '../../ui/surfaces.tsx';
import { QrCode } from '../devices/qr-code.tsx';
import { useSharing } from '../devices/reads.ts';
import { describeAddress, everyAddress } from '../devices/sharing-card.tsx';
import { FirewallStep } from './firewall-step.tsx';
import { Step } from './step.tsx';

/** An older visit says little of the firewall as it is now. */
const recentMs = 10 * 60_000;

export function ConnectionCheck(): ReactNode {
  const host = useHostStatus().data;
  const sharing = useSharing().data;
  const check = useRead(CheckConnection, {}, { everyMs: 1000 });
  const now = useNow();
  return (
    <div className="help-narrow stack">
      <p className="muted">
        Keep the tablet at hand and work from the top. The list follows what you change.
      </p>
      <Loaded query={check}>
        {({ System, Visits }) => {
          if (!host || !sharing) return null;
          const recent = Visits.filter(({ At }) => now - At.getTime() < recentMs);
          return (
            <ol className="card help-steps" aria-label="Checks">
              <SharingStep {...host} />
              <AddressStep {...sharing} />
              {sharing.Addresses.length > 0 ? (
                <>
                  <VisitStep visits={recent} now={now} />
                  <FirewallStep system={System} port={host.Settings.Port} isReached={recent.length > 0} />
                  <WifiStep {...sharing} />
                </>
              ) : (
                ['Requests from the network', 'Firewall', 'Guest Wi-Fi'].map((title) => (
                  <Step key={title} outcome="waiting" title={title} />
                ))
              )}
            </ol>
          );
        }}
      </Loaded>
      <p className="muted">
        For other problems, see{' '}
        <a href={linkTo('help', { tab: 'manual', page: 'troubleshooting' })}>Troubleshooting</a>.
      </p>
    </div>
  );
}

function SharingStep({ IsShared, Url, ListenProblem }: HostStatus): ReactNode {
  const share = useSend(UpdateSettings);
  const start = useSend(StartHost);
  if (IsShared) return <Step outcome="ok" title="Sharing is on" />;
  if (!Url) {
    return (
      <Step outcome="problem" title="The host is not running">
        {ListenProblem && <p>{ListenProblem.Message}</p>}
        <Button variant="primary" busy={start.isPending} onClick={() => start.mutate({})}>
          Start the host
        </Button>
      </Step>
    );
  }
  return (
    <Step outcome="problem" title="Sharing is off">
      <p>Only this computer can reach Ticketrail. Once it is shared, each tablet still has to be paired.</p>
      <Button variant="primary" busy={share.isPending} onClick={() => share.mutate({ Host: everyAddress })}>
        Share on the local network
      </Button>
    </Step>
  );
}

function AddressStep({ IsShared, Addresses, Lost, MdnsUrl }: SharingStatus): ReactNode {
  if (!IsShared) return <Step outcome="waiting" title="Address" />;
  const address = Addresses.find(({ Kind }) => !['vpn', 'virtual', 'unconfigured'].includes(Kind));
  if (!address) {
    return (
      <Step outcome="problem" title="The host's computer is on no local network">
        <p>
          Connect it to the restaurant's Wi-Fi or plug in its cable. Then switch sharing off and on in
          Devices.
        </p>
      </Step>
    );
  }
  const hasChanged = Lost.length > 0;
  return (
    <Step
      outcome={hasChanged ? 'problem' : 'ok'}
      title={hasChanged ? 'The address has changed' : 'The host has an address'}
    >
      <div className="help-address">
        <div className="grow">
          {hasChanged && <p>A tablet that was paired at {Lost.join(' or ')} must be paired again.</p>}
          <p>Scan the code with the tablet, or type this into its browser:</p>
          <p>
            <code>{address.Url}</code> {describeAddress(address)}
          </p>
          {MdnsUrl && (
            <p>
              A tablet that is paired at <code>{MdnsUrl}</code> keeps working when the numbers change. Fire
              tablets and Android before 12 cannot open that name.
            </p>
          )}
        </div>
        <QrCode text={pairingUrl(address)} label="QR code of the address" />
      </div>
    </Step>
  );
}

function VisitStep({ visits, now }: { visits: readonly Visit[]; now: number }): ReactNode {
  // Tablets that work keep arriving, so the one to point out is the one that was not there at first.
  const [known] = useState(() => new Set(visits.map(({ Address }) => Address)));
  if (visits.length === 0) {
    return (
      <Step outcome="problem" title="Nothing has arrived from the network">
        <p>Open the address on the tablet now. If this line stays as it is, check the next two.</p>
      </Step>
    );
  }
  return (
    <Step outcome="ok" title="Requests arrive from the network">
      <ul aria-label="Devices that reached the host">
        {visits.map(({ Address, At }) => (
          <li key={Address}>
            <code>{Address}</code> {formatAge(now - At.getTime())} ago{' '}
            {!known.has(Address) && <Badge tone="ok">New</Badge>}
          </li>
        ))}
      </ul>
      <p>
        If the tablet is among these, the network is fine. If it asks for a code, pair it in{' '}
        <a href={linkTo('devices')}>Devices</a>.
      </p>
    </Step>
  );
}

function WifiStep({ Addresses }: SharingStatus): ReactNode {
  const start = Addresses.map(({ Url }) => /\/\/(\d+\.\d+\.\d+\.)\d+\b/.exec(Url)?.[1]).find(Boolean);
  return (
    <Step outcome="unknown" title="Is the tablet on the guest Wi-Fi?">
      <p>
        A guest network keeps its devices apart. Put the tablet and the host on the staff network, and switch
        off any VPN on the tablet.
        {start && (
          <>
            {' '}
            In the tablet's Wi-Fi settings, its own address should then usually start with{' '}
            <code>{start}</code>
          </>
        )}
      </p>
      <p>If it still cannot connect, switch off “client isolation” or “AP isolation” in the router.</p>
    </Step>
  );
}
