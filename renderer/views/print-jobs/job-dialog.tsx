import { type ReactNode, useState } from 'react';
import { ProductChanged } from '../../../server/restaurant/menu/contracts.ts';
import {
  GetPrintJob,
  GetPrintPorts,
  type PrintJobReading,
  type PrintPort,
  printJobImagePath,
  type ReadLine,
  UpdatePrintPort,
} from '../../../server/restaurant/printing/incoming/contracts.ts';
import { Paper } from '../../board/printed/paper.tsx';
import { refresh } from '../../live/cache.ts';
import { useRead, useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { formatDateTime } from '../../ui/format.ts';
import { Loaded } from '../../ui/states.tsx';
import { Badge, Facts, Notice } from '../../ui/surfaces.tsx';
import { AliasDialog } from './alias-dialog.tsx';
import { PaperFields } from './paper-fields.tsx';

function Line({ line, onTeach }: { line: ReadLine; onTeach: (name: string) => void }): ReactNode {
  const { Quantity, Name, Modifiers, Course, Seat, Heading, IsVoid, ProductName, Station } = line;
  const details = [...Modifiers, Course && `Course ${Course}`, Seat && `Seat ${Seat}`, Heading].filter(
    Boolean,
  );
  return (
    <li className="row">
      <div className="grow">
        <strong>
          {Quantity} × <bdi>{Name}</bdi>
        </strong>{' '}
        {IsVoid && <Badge tone="danger">Void</Badge>}
        {details.length > 0 && <p className="muted">{details.join(' · ')}</p>}
      </div>
      {ProductName ? (
        <Badge tone="ok">
          {[ProductName !== Name && ProductName, Station].filter(Boolean).join(' · ') || 'On the menu'}
        </Badge>
      ) : (
        <Button size="small" aria-label={`Match ${Name} to the menu`} onClick={() => onTeach(Name)}>
          Match to the menu
        </Button>
      )}
    </li>
  );
}

function Reading({
  reading,
  onTeach,
}: {
  reading: PrintJobReading;
  onTeach: (name: string) => void;
}): ReactNode {
  const { Doubt, Table, Server, Guest, Check, IsTakeAway, IsReprint, Notes, Allergies, Lines, Unplaced } =
    reading;
  const teach = Unplaced && (
    <Button size="small" onClick={() => onTeach(Unplaced)}>
      Match to the menu
    </Button>
  );
  return (
    <section className="stack" aria-label="What is read">
      <h3>What is read</h3>
      {IsReprint && (
        <Notice tone="warn">It is marked as a reprint, so its dishes are not cooked again.</Notice>
      )}
      {Doubt && (
        <Notice tone="warn" title="The kitchen sees it as printed.">
          <p>{Doubt}</p>
          {teach}
        </Notice>
      )}
      <Facts
        facts={{
          Table,
          Server,
          Guest,
          Check,
          Takeaway: IsTakeAway && 'Yes',
          Allergies: Allergies.join(', ') || undefined,
          Notes: Notes.join(' · ') || undefined,
        }}
      />
      <ul className="print-lines">
        {Lines.map((line, index) => (
          <Line key={index} line={line} onTeach={onTeach} />
        ))}
      </ul>
    </section>
  );
}

/** The paper beside what is read from it, with the settings that change both. */
export function JobDialog({
  id,
  ports,
  onClose,
}: {
  id: number;
  ports: readonly PrintPort[];
  onClose: () => void;
}): ReactNode {
  const job = useRead(GetPrintJob, { Id: id }, { refreshOn: [ProductChanged] });
  const update = useSend(UpdatePrintPort, {
    onSuccess: () => Promise.all([refresh(GetPrintJob), refresh(GetPrintPorts)]),
  });
  const [teaching, setTeaching] = useState<string>();
  if (teaching) return <AliasDialog name={teaching} onClose={() => setTeaching(undefined)} />;

  const { PortId, ReceivedAt, Sender } = job.data?.Job ?? {};
  const port = ports.find(({ Id }) => Id === PortId);
  return (
    <Dialog
      title={ReceivedAt ? `${formatDateTime(ReceivedAt)} · ${Sender}` : 'Print job'}
      wide
      onClose={onClose}
    >
      <Loaded query={job}>
        {(reading) => (
          <div className="print-compare">
            <section className="stack" aria-label="The paper">
              <h3>The paper</h3>
              <Paper
                rows={reading.PrintedText}
                red={reading.PrintedRed}
                imagePath={reading.HasImage ? printJobImagePath(id) : undefined}
                isExact
              />
            </section>
            <Reading reading={reading} onTeach={setTeaching} />
          </div>
        )}
      </Loaded>
      {port && (
        <>
          <PaperFields
            values={update.isPending ? update.variables : port}
            onChange={(changes) => update.mutate({ ...port, ...changes })}
          />
          <p className="field-note">
            These are the settings of the port {port.Name}. A change shows above at once and applies to the
            next job. Tickets already made stay as they are.
          </p>
        </>
      )}
    </Dialog>
  );
}
