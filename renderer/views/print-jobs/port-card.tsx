import type { ReactNode } from 'react';
import type { SharingStatus } from '../../../server/app/contracts/sharing.ts';
import type { PrintPort } from '../../../server/restaurant/printing/incoming/contracts.ts';
import { useHostUrl } from '../../shell/host.ts';
import { Button } from '../../ui/button.tsx';
import { Badge, Card, Facts, Notice } from '../../ui/surfaces.tsx';

interface PortCardProps {
  readonly port: PrintPort;
  readonly sharing?: SharingStatus;
  readonly onEdit: () => void;
}

/** Says what to type into the till. */
export function PortCard({ port, sharing, onEdit }: PortCardProps): ReactNode {
  const { Name, Port, Station, IsListening, Problem } = port;
  const ownUrl = useHostUrl();
  // A till's printer settings take an IP address, and often no name.
  const { hostname, host } = new URL(
    sharing?.Addresses.find(({ Kind }) => Kind !== 'name')?.Url ?? ownUrl,
    location.href,
  );
  const actions = (
    <>
      <Badge tone={IsListening ? 'ok' : 'danger'}>{IsListening ? 'Listening' : 'Not listening'}</Badge>
      <Button size="small" aria-label={`Change ${Name}`} onClick={onEdit}>
        Change
      </Button>
    </>
  );
  return (
    <Card
      title={Station ? `${Name}, for ${Station}` : Name}
      about="In the till, add this as a network printer."
      actions={actions}
    >
      {Problem && <Notice tone="danger">{Problem}</Notice>}
      <Facts
        facts={{
          Model: 'Epson TM-T20II, TM-U220 or any ESC/POS',
          'IP address': <strong className="mono">{hostname}</strong>,
          Port: <strong className="mono">{Port}</strong>,
          'For ePOS': (
            <>
              <span className="mono">{host}</span>, device <span className="mono">{Port}</span>
            </>
          ),
        }}
      />
    </Card>
  );
}
