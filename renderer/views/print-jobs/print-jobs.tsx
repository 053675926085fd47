import './print-jobs.css';
import { Plus, ScrollText } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  GetPrintJobs,
  type PrintJob,
  PrintJobsChanged,
} from '../../../server/restaurant/printing/incoming/contracts.ts';
import { usualPrintPort } from '../../../server/restaurant/printing/incoming/rules.ts';
import { useRead } from '../../live/hooks.ts';
import { linkTo, useParam } from '../../shell/location.ts';
import { Button } from '../../ui/button.tsx';
import { formatDateTime } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Badge, Notice, View } from '../../ui/surfaces.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { useSharing } from '../devices/reads.ts';
import { JobDialog } from './job-dialog.tsx';
import { PortCard } from './port-card.tsx';
import { PortDialog, type PortDraft } from './port-dialog.tsx';
import { usePorts, useSenders } from './reads.ts';
import { AllowedSenders, HeldSender } from './senders.tsx';

const outcomes = {
  Read: <Badge tone="ok">Read</Badge>,
  AsPrinted: <Badge tone="warn">As printed</Badge>,
  Reprint: <Badge>Reprint</Badge>,
  Void: <Badge tone="danger">Void</Badge>,
};

const columns: Column<PrintJob>[] = [
  {
    title: 'Received',
    cell: ({ ReceivedAt }) => <span className="truncate">{formatDateTime(ReceivedAt)}</span>,
  },
  { title: 'Port', cell: ({ PortName }) => PortName },
  { title: 'Table', cell: ({ Table = '–' }) => Table },
  {
    title: 'Chit',
    cell: ({ Id, Summary }) => (
      <a className="print-summary" href={linkTo('print-jobs', { job: Id })}>
        {Summary}
      </a>
    ),
  },
  { title: 'Outcome', cell: ({ Outcome }) => outcomes[Outcome] },
];

export default function PrintJobs(): ReactNode {
  const portsRead = usePorts();
  const ports = portsRead.data?.PrintPorts ?? [];
  const jobs = useRead(GetPrintJobs, {}, { refreshOn: [PrintJobsChanged] }).data?.PrintJobs;
  const senders = useSenders();
  const sharing = useSharing().data;
  const [editing, setEditing] = useState<PortDraft>();
  const [job, setJob] = useParam('job');

  function add(): void {
    let Port = usualPrintPort;
    while (ports.some((port) => port.Port === Port)) Port++;
    setEditing({ Name: ports.length > 0 ? '' : 'Kitchen', Port });
  }

  const addButton = (
    <Button icon={Plus} variant="primary" onClick={add}>
      Add a print port
    </Button>
  );
  return (
    <View title="Print jobs" actions={addButton}>
      {senders.map((sender) => !sender.IsAllowed && <HeldSender key={sender.Id} sender={sender} />)}
      {ports.length > 0 && sharing?.IsShared === false && (
        <Notice tone="warn">
          Only a till on this computer can print here. For others,{' '}
          <a href={linkTo('devices')}>share the host on the network</a>.
        </Notice>
      )}
      <Loaded query={portsRead}>
        {() =>
          ports.length === 0 ? (
            <Empty icon={ScrollText} title="Connect a till as if this were its printer">
              Nearly every till can print to a kitchen printer on the network. Add a print port, and what the
              till prints appears on the kitchen's screens.
            </Empty>
          ) : (
            <div className="print-cards">
              {ports.map((port) => (
                <PortCard key={port.Id} port={port} sharing={sharing} onEdit={() => setEditing(port)} />
              ))}
              <AllowedSenders senders={senders.filter(({ IsAllowed }) => IsAllowed)} />
            </div>
          )
        }
      </Loaded>
      {jobs && jobs.length > 0 && (
        <Table label="Latest print jobs" columns={columns} rows={jobs} rowKey={({ Id }) => Id} />
      )}
      {jobs?.length === 0 && ports.length > 0 && (
        <Empty icon={ScrollText} title="Nothing has been printed yet">
          Send an order from the till, and it appears here beside what was read from it.
        </Empty>
      )}
      {editing && <PortDialog port={editing} onClose={() => setEditing(undefined)} />}
      {job && <JobDialog id={Number(job)} ports={ports} onClose={() => setJob(undefined)} />}
    </View>
  );
}
