import { Pencil, Plus, Printer as PrinterIcon, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { JobsChanged } from '../../../server/plugins/jobs/contracts.ts';
import {
  DeletePrinter,
  GetPrinters,
  type Printer,
  PrintersChanged,
  PrintTestPage,
} from '../../../server/restaurant/printing/outgoing/contracts.ts';
import { faults } from '../../../server/restaurant/printing/outgoing/rules/faults.ts';
import { explain } from '../../live/api.ts';
import { useRead, useSend } from '../../live/hooks.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { plural } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Badge, Card, Notice, View } from '../../ui/surfaces.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { toast } from '../../ui/toast.tsx';
import { modes, PrinterDialog } from './printer-dialog.tsx';
import './printers.css';

function State({ printer: { Fault, IsChecked, Confirms } }: { printer: Printer }): ReactNode {
  if (!IsChecked) return <Badge>Checking</Badge>;
  if (!Fault && Confirms) return <Badge tone="ok">Ready</Badge>;
  return (
    <div className="cell-lines">
      {Fault ? (
        <Badge tone="danger">{faults[Fault].label}</Badge>
      ) : (
        <Badge tone="warn">Does not confirm</Badge>
      )}
      <span className="field-note">
        {Fault ? faults[Fault].advice : 'It takes chits, but does not say whether they printed.'}
      </span>
    </div>
  );
}

function RemoveDialog({ printer, onClose }: { printer: Printer; onClose: () => void }): ReactNode {
  const remove = useSend(DeletePrinter, { quiet: true, onSuccess: onClose });
  return (
    <Confirm
      title="Remove this printer?"
      action="Remove printer"
      busy={remove.isPending}
      onConfirm={() => remove.mutate({ Id: printer.Id })}
      onClose={onClose}
    >
      <p>
        Nothing more will print on <bdi>{printer.Name}</bdi>.
      </p>
      {printer.Waiting > 0 && (
        <Notice tone="warn">
          This discards {plural(printer.Waiting, 'waiting chit')}. To use a spare printer instead, edit the
          address.
        </Notice>
      )}
      {remove.error && <Notice tone="danger">{explain(remove.error)}</Notice>}
    </Confirm>
  );
}

function TestButton({ printer: { Id, Name } }: { printer: Printer }): ReactNode {
  const test = useSend(PrintTestPage, { onSuccess: () => toast(`A test page is queued for ${Name}`) });
  return (
    <Button size="small" busy={test.isPending} onClick={() => test.mutate({ Id })}>
      Test page
    </Button>
  );
}

export default function Printers(): ReactNode {
  const query = useRead(GetPrinters, {}, { refreshOn: [PrintersChanged, JobsChanged] });
  const [dialog, setDialog] = useState<{ edit?: Printer; remove?: Printer }>();
  const close = (): void => setDialog(undefined);

  const columns: Column<Printer>[] = [
    {
      title: 'Printer',
      cell: ({ Name, Address }) => (
        <div className="cell-lines">
          <bdi>{Name}</bdi>
          <span className="mono muted">{Address}</span>
        </div>
      ),
    },
    {
      title: 'Prints for',
      cell: ({ Station = 'Expo', Mode }) => (
        <div className="cell-lines">
          <bdi>{Station}</bdi>
          <span className="field-note">{modes[Mode]}</span>
        </div>
      ),
    },
    { title: 'State', cell: (printer) => <State printer={printer} /> },
    { title: 'Waiting', numeric: true, cell: ({ Waiting }) => Waiting.toLocaleString() },
    {
      title: 'Actions',
      actions: true,
      cell: (printer) => (
        <div className="row cell-actions">
          <TestButton printer={printer} />
          <IconButton
            size="small"
            icon={Pencil}
            label={`Edit ${printer.Name}`}
            onClick={() => setDialog({ edit: printer })}
          />
          <IconButton
            size="small"
            icon={Trash2}
            label={`Remove ${printer.Name}`}
            onClick={() => setDialog({ remove: printer })}
          />
        </div>
      ),
    },
  ];
  const add = (
    <Button variant="primary" icon={Plus} onClick={() => setDialog({})}>
      Add a printer
    </Button>
  );

  return (
    <View title="Printers" actions={query.data?.Printers.length ? add : undefined}>
      <Loaded query={query}>
        {({ Printers }) =>
          Printers.length === 0 ? (
            <Empty icon={PrinterIcon} title="No printers yet" actions={add}>
              A station can have paper beside its screen, instead of one, or only while its screen is down.
            </Empty>
          ) : (
            <Card
              title={plural(Printers.length, 'printer')}
              about="Chits wait while a printer is off or out of paper, and print in order when it is back."
            >
              <Table label="Printers" columns={columns} rows={Printers} rowKey={({ Id }) => Id} />
            </Card>
          )
        }
      </Loaded>
      {dialog?.remove ? (
        <RemoveDialog printer={dialog.remove} onClose={close} />
      ) : (
        dialog && <PrinterDialog printer={dialog.edit} onClose={close} />
      )}
    </View>
  );
}
