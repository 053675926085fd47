import type { ReactNode } from 'react';
import type { PrintPort } from '../../../server/restaurant/printing/incoming/contracts.ts';
import { cjkEncodings, encodings } from '../../../server/restaurant/printing/incoming/rules.ts';
import { Select } from '../../ui/fields.tsx';

type PaperValues = Pick<PrintPort, 'Columns' | 'Encoding' | 'CjkEncoding'>;

const usualColumns = [24, 30, 32, 33, 35, 36, 40, 42, 44, 48, 56, 64];

const options = (names: Readonly<Record<string, string>>): ReactNode =>
  Object.entries(names).map(([name, language]) => (
    <option key={name} value={name}>
      {language} ({name})
    </option>
  ));

/** What a job does not say about itself. */
export function PaperFields({
  values,
  onChange,
}: {
  values: PaperValues;
  onChange: (changes: PaperValues) => void;
}): ReactNode {
  const { Columns, Encoding = '', CjkEncoding = '' } = values;
  const columns = [...new Set([...usualColumns, Columns ?? 48])].sort((a, b) => a - b);
  return (
    <div className="print-fields">
      <Select
        label="Columns"
        value={Columns ?? ''}
        onChange={({ target }) => onChange({ Columns: Number(target.value) || undefined })}
      >
        <option value="">Automatic</option>
        {columns.map((count) => (
          <option key={count}>{count}</option>
        ))}
      </Select>
      <Select
        label="Encoding"
        value={Encoding}
        onChange={({ target }) => onChange({ Encoding: target.value || undefined })}
      >
        <option value="">Automatic</option>
        {options(encodings)}
      </Select>
      <Select
        label="Asian script"
        value={CjkEncoding}
        onChange={({ target }) => onChange({ CjkEncoding: target.value || undefined })}
      >
        <option value="">Automatic</option>
        {options(cjkEncodings)}
      </Select>
    </div>
  );
}
