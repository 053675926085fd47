import { FileSpreadsheet } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { limits } from '../../../server/schema/limits.ts';
import { randomId } from '../../live/browser.ts';
import { TextArea } from '../../ui/fields.tsx';

/** Read once, so that what is imported is what was previewed even if the file is saved again. */
export interface Chosen {
  readonly id: string;
  readonly name: string;
  readonly bytes: Uint8Array;
}

export async function read(file: File): Promise<Chosen> {
  if (file.size > limits.uploadBytes)
    throw new Error(
      `${file.name} is larger than ${limits.uploadBytes / 2 ** 20} MB. Save the menu's sheet alone.`,
    );
  const buffer = await file
    .arrayBuffer()
    .catch(() => Promise.reject(new Error(`${file.name} cannot be read.`)));
  return { id: randomId(), name: file.name, bytes: new Uint8Array(buffer) };
}

interface SourceProps {
  readonly name: string | undefined;
  readonly onPick: (file: File | undefined) => void;
}

/** Takes a file, or text that is pasted or typed. */
export function ImportSource({ name, onPick }: SourceProps): ReactNode {
  const [isTyping, setTyping] = useState(true);
  return (
    <>
      <label className="menu-file">
        <FileSpreadsheet />
        <span className="grow truncate">{name ?? 'Drop a workbook, a CSV file or a text file here'}</span>
        <span className="button">{name ? 'Choose another' : 'Choose a file'}</span>
        <input
          type="file"
          accept=".csv,.tsv,.txt,.md,.xlsx,.xlsm,.ods,text/csv"
          title=""
          onChange={({ target }) => {
            if (target.files?.[0]) {
              setTyping(false);
              onPick(target.files[0]);
            }
            // Or choosing the same file again, once corrected, would do nothing.
            target.value = '';
          }}
        />
      </label>
      {isTyping && (
        <TextArea
          label="Or paste it"
          placeholder="Cells from a spreadsheet, a Markdown table, or one dish a line"
          rows={4}
          wrap="off"
          onChange={({ target: { value } }) =>
            onPick(value.trim() ? new File([`${value}\n`], 'Pasted text') : undefined)
          }
        />
      )}
    </>
  );
}
