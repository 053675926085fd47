import { type ReactNode, useId, useState } from 'react';
import { GetStations } from '../../../server/restaurant/kitchen/contracts/board.ts';
import {
  CreatePrintPort,
  DeletePrintPort,
  type PrintPort,
  UpdatePrintPort,
} from '../../../server/restaurant/printing/incoming/contracts.ts';
import { explain, fieldError } from '../../live/api.ts';
import { useRead, useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Confirm, Dialog } from '../../ui/dialog.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { PaperFields } from './paper-fields.tsx';

export type PortDraft = Partial<PrintPort> & Pick<PrintPort, 'Name' | 'Port'>;

export function PortDialog({ port, onClose }: { port: PortDraft; onClose: () => void }): ReactNode {
  const [draft, setDraft] = useState(port);
  const [isRemoving, setRemoving] = useState(false);
  const stations = useRead(GetStations).data ?? [];
  const stationList = useId();
  const create = useSend(CreatePrintPort, { quiet: true, onSuccess: onClose });
  const update = useSend(UpdatePrintPort, { quiet: true, onSuccess: onClose });
  const remove = useSend(DeletePrintPort, { onSuccess: onClose });
  const { Id } = port;
  const { error, isPending } = Id ? update : create;
  const change = (changes: Partial<PrintPort>): void => setDraft({ ...draft, ...changes });

  if (Id && isRemoving) {
    return (
      <Confirm
        title={`Remove ${port.Name}?`}
        action="Remove"
        busy={remove.isPending}
        onConfirm={() => remove.mutate({ Id })}
        onClose={onClose}
      >
        <p>A till that prints to port {port.Port} will no longer reach the kitchen.</p>
      </Confirm>
    );
  }
  const actions = (
    <>
      {Id && (
        <Button variant="ghost" onClick={() => setRemoving(true)}>
          Remove
        </Button>
      )}
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={isPending}>
        {Id ? 'Save' : 'Add'}
      </Button>
    </>
  );
  return (
    <Dialog
      title={Id ? 'Change the print port' : 'Add a print port'}
      actions={actions}
      onClose={onClose}
      onSubmit={() => (Id ? update.mutate({ ...draft, Id }) : create.mutate(draft))}
    >
      <TextField
        label="Name"
        maxLength={50}
        value={draft.Name}
        error={fieldError(error, 'Name')}
        onChange={({ target }) => change({ Name: target.value })}
      />
      <TextField
        label="Port"
        inputMode="numeric"
        hint="Many tills can print to 9100 only."
        value={draft.Port || ''}
        error={fieldError(error, 'Port')}
        onChange={({ target }) => change({ Port: Number(target.value.replace(/\D/g, '').slice(0, 5)) })}
      />
      <TextField
        label="Station"
        placeholder="As the menu says"
        hint="Name one, and it gets everything that is printed to this port."
        maxLength={50}
        list={stationList}
        value={draft.Station ?? ''}
        onChange={({ target }) => change({ Station: target.value })}
      />
      <datalist id={stationList}>
        {stations.map(({ Name }) => (
          <option key={Name}>{Name}</option>
        ))}
      </datalist>
      <PaperFields values={draft} onChange={change} />
      {error && !fieldError(error, 'Name') && !fieldError(error, 'Port') && (
        <Notice tone="danger">{explain(error)}</Notice>
      )}
    </Dialog>
  );
}
