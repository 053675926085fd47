import { type ReactNode, useState } from 'react';
import { GetStations } from '../../../server/restaurant/kitchen/contracts/board.ts';
import {
  CreatePrinter,
  maxPrinterNameLength,
  type Printer,
  UpdatePrinter,
  usualColumns,
} from '../../../server/restaurant/printing/outgoing/contracts.ts';
import languages from '../../i18n/languages.json';
import { explain, fieldError } from '../../live/api.ts';
import { useRead, useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Select, TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';

export const modes: Record<Printer['Mode'], string> = {
  Always: 'Always',
  Fallback: 'Fallback: while its screen is down',
};

const choices = {
  Mode: modes,
  Kind: { Thermal: 'Thermal, such as a TM-T20', Impact: 'Impact, such as a TM-U220' },
  Encoding: {
    multilingual: 'Latin, Greek and Cyrillic',
    gb18030: 'Simplified Chinese',
    big5: 'Traditional Chinese',
    shiftjis: 'Japanese',
    ksc5601: 'Korean',
    tis620: 'Thai',
  },
  Language: languages,
} satisfies {
  [Name in 'Mode' | 'Kind' | 'Encoding' | 'Language']: Record<NonNullable<Printer[Name]>, string>;
};

const blank = { Name: '', Address: '', Mode: 'Always', Kind: 'Thermal', Encoding: 'multilingual' } as const;
const typedFields = ['Name', 'Address', 'Columns', 'Language'];

/** `printer` is absent for a new one. */
export function PrinterDialog({ printer, onClose }: { printer?: Printer; onClose: () => void }): ReactNode {
  const [values, setValues] = useState<
    Pick<Printer, keyof typeof blank | 'Station' | 'Columns' | 'Language'>
  >(printer ?? blank);
  const known = useRead(GetStations).data?.map(({ Name }) => Name) ?? [];
  const stations = new Set([...known, ...(printer?.Station ? [printer.Station] : [])]);

  function onSuccess({ Name }: Printer): void {
    onClose();
    toast(`${Name} was ${printer ? 'saved' : 'added'}`);
  }
  const create = useSend(CreatePrinter, { quiet: true, onSuccess });
  const update = useSend(UpdatePrinter, { quiet: true, onSuccess });
  const { isPending, error } = printer ? update : create;

  function save(): void {
    if (isPending) return;
    if (printer) update.mutate({ ...values, Id: printer.Id });
    else create.mutate(values);
  }

  const bind = (name: keyof typeof blank | 'Station' | 'Language') => ({
    value: values[name] ?? '',
    error: fieldError(error, name),
    onChange: ({ target }: { target: { value: string } }) => setValues({ ...values, [name]: target.value }),
  });
  const select = (name: keyof typeof choices, label: string): ReactNode => (
    <Select label={label} {...bind(name)}>
      {Object.entries(choices[name]).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </Select>
  );

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={isPending}>
        {printer ? 'Save' : 'Add'}
      </Button>
    </>
  );
  return (
    <Dialog
      title={printer ? 'Edit printer' : 'Add a printer'}
      actions={actions}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField label="Name" maxLength={maxPrinterNameLength} {...bind('Name')} />
      <TextField
        label="Address"
        placeholder="192.168.1.50"
        hint="Most printers print their IP address if you hold Feed while switching them on."
        spellCheck={false}
        {...bind('Address')}
      />
      <Select label="Station" {...bind('Station')}>
        <option value="">Expo: whole tickets</option>
        {[...stations].map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </Select>
      {select('Mode', 'When it prints')}
      {select('Kind', 'Kind')}
      {select('Language', 'Language of the headings')}
      <div className="printer-pair">
        {select('Encoding', 'Letters')}
        <TextField
          label="Characters in a row"
          type="number"
          placeholder={String(usualColumns[values.Kind])}
          error={fieldError(error, 'Columns')}
          value={values.Columns ?? ''}
          onChange={({ target }) =>
            setValues({ ...values, Columns: target.value ? Number(target.value) : undefined })
          }
        />
      </div>
      {error && !typedFields.some((name) => fieldError(error, name)) && (
        <Notice tone="danger">{explain(error)}</Notice>
      )}
    </Dialog>
  );
}
