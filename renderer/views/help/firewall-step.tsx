import { useMutation, useQuery } from '@tanstack/react-query';
import { ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ConnectionCheck } from '../../../server/app/contracts/diagnostics.ts';
import { reasonOf } from '../../panels/desktop/reason.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { Step } from './step.tsx';

interface FirewallStepProps {
  readonly system: ConnectionCheck['System'];
  readonly port?: number;
  readonly isReached: boolean;
}

const makePrivate =
  "If it is the restaurant's own network, open Windows Settings, then Network & internet, choose the network and make it Private.";

export function FirewallStep({ system, port, isReached }: FirewallStepProps): ReactNode {
  const { desktop } = window;
  const {
    data: verdict,
    refetch,
    isFetching,
  } = useQuery({
    queryKey: ['firewall'],
    queryFn: async () => (await desktop?.checkFirewall()) ?? 'unknown',
    gcTime: 0,
  });
  const allow = useMutation({
    mutationFn: async () => desktop?.allowThroughFirewall(),
    onSuccess: () => refetch(),
  });

  if (isReached) return <Step outcome="ok" title="The firewall lets devices in" />;
  if (verdict === 'open') {
    return (
      <Step outcome="ok" title="Windows Firewall lets devices in">
        <p>An antivirus program may have a firewall of its own. If so, allow Ticketrail there too.</p>
      </Step>
    );
  }
  const again = (
    <Button busy={isFetching} onClick={() => void refetch()}>
      Check again
    </Button>
  );
  if (verdict === 'blocked') {
    return (
      <Step outcome="problem" title="Windows Firewall blocks Ticketrail">
        <p>Windows will ask for an administrator's consent.</p>
        <Button variant="primary" icon={ShieldCheck} busy={allow.isPending} onClick={() => allow.mutate()}>
          Allow on private networks
        </Button>
        {allow.error && <Notice tone="danger">{reasonOf(allow.error)}</Notice>}
      </Step>
    );
  }
  if (verdict === 'public' || verdict === 'domain') {
    return (
      <Step outcome="problem" title={`Windows blocks Ticketrail on this ${verdict} network`}>
        <p>{verdict === 'public' ? makePrivate : "Ask the network's administrator to allow Ticketrail."}</p>
        {again}
      </Step>
    );
  }
  return (
    <Step outcome="unknown" title="Does the host's firewall let devices in?">
      {system === 'windows' && (
        <p>
          In Windows Security, choose Firewall & network protection, then Allow an app through firewall, and
          tick Private for Ticketrail. The network must be a private one too. {makePrivate}
        </p>
      )}
      {system === 'macos' && (
        <p>
          In System Settings, allow Ticketrail under Network, Firewall, Options. Allow it under Privacy &
          Security, Local Network too.
        </p>
      )}
      {system === 'linux' && (
        <p>
          If it has a firewall, open TCP port {port}, and UDP port 5353 for the name. On Ubuntu, run{' '}
          <code>sudo ufw allow {port}/tcp</code> and <code>sudo ufw allow 5353/udp</code>.
        </p>
      )}
    </Step>
  );
}
