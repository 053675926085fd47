import { skipToken, useMutation, useQuery } from '@tanstack/react-query';
import { FileSpreadsheet } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ServiceError } from '../../../server/client/client.ts';
import { GetProducts, ProductChanged } from '../../../server/restaurant/menu/contracts.ts';
import {
  ImportProducts,
  type ImportResponse,
  repeatedName,
} from '../../../server/restaurant/menu/import/contracts.ts';
import { limits } from '../../../server/schema/limits.ts';
import { client, explain } from '../../live/api.ts';
import { randomId } from '../../live/browser.ts';
import { refresh } from '../../live/cache.ts';
import { useTopic } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Switch } from '../../ui/fields.tsx';
import { plural } from '../../ui/format.ts';
import { Loading } from '../../ui/states.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';
import { ImportPreview } from './import-preview.tsx';

/** Read once, so that what is imported is what was previewed even if the file is saved again. */
interface Chosen {
  readonly id: string;
  readonly name: string;
  readonly bytes: Uint8Array;
}

async function read(file: File): Promise<Chosen> {
  if (file.size > limits.bodyBytes)
    throw new Error(`${file.name} is larger than ${limits.bodyBytes / 2 ** 20} MB. Is it a CSV file?`);
  const buffer = await file
    .arrayBuffer()
    .catch(() => Promise.reject(new Error(`${file.name} cannot be read.`)));
  return { id: randomId(), name: file.name, bytes: new Uint8Array(buffer) };
}

const upload = ({ bytes }: Chosen, Preview: boolean, AllowRepeats: boolean): Promise<ImportResponse> =>
  client.send(
    ImportProducts,
    { Preview, AllowRepeats },
    { file: bytes, signal: AbortSignal.timeout(30_000) },
  );

const faultsOf = (error: unknown) => (error instanceof ServiceError ? error.errors : []);

function Refusal({ error }: { error: unknown }): ReactNode {
  const faults = faultsOf(error);
  if (faults.length === 0) return <Notice tone="danger">{explain(error)}</Notice>;
  return (
    <Notice tone="danger" title="Nothing can be imported until the file is corrected">
      <ul className="menu-faults">
        {faults.map(({ Message }) => (
          <li key={Message}>{Message}</li>
        ))}
      </ul>
    </Notice>
  );
}

function FilePicker({ name, onPick }: { name: string | undefined; onPick: (file: File) => void }): ReactNode {
  return (
    <label className="menu-file">
      <FileSpreadsheet />
      <span className="grow truncate">{name ?? 'Drop a CSV file here'}</span>
      <span className="button">{name ? 'Choose another' : 'Choose a file'}</span>
      <input
        type="file"
        accept=".csv,.tsv,.txt,text/csv"
        title=""
        onChange={({ target }) => {
          if (target.files?.[0]) onPick(target.files[0]);
          // Or choosing the same file again, once corrected, would do nothing.
          target.value = '';
        }}
      />
    </label>
  );
}

export function ImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [allowRepeats, setAllowRepeats] = useState(false);
  const choosing = useMutation({ mutationFn: read });
  const chosen = choosing.data;

  const importing = useMutation({
    mutationFn: (file: Chosen) => upload(file, false, allowRepeats),
    async onSuccess({ Created, Updated }) {
      await refresh(GetProducts);
      onClose();
      toast(`${plural(Created, 'product')} added, ${Updated.toLocaleString()} changed`);
    },
  });
  const preview = useQuery({
    queryKey: [ImportProducts.name, chosen?.id, allowRepeats],
    queryFn: chosen ? () => upload(chosen, true, allowRepeats) : skipToken,
    enabled: !importing.isPending,
  });
  useTopic(ProductChanged, () => void refresh(ImportProducts));

  const error = choosing.error ?? preview.error ?? importing.error;
  const plan = preview.isSuccess ? preview.data : undefined;
  const changes = plan ? plan.Created + plan.Updated : 0;

  function pick(file: File): void {
    if (importing.isPending) return;
    importing.reset();
    setAllowRepeats(false);
    choosing.mutate(file);
  }

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        disabled={changes === 0}
        busy={importing.isPending}
        onClick={() => chosen && importing.mutate(chosen)}
      >
        {changes > 0 ? `Import ${plural(changes, 'product')}` : 'Import'}
      </Button>
    </>
  );
  return (
    <Dialog wide title="Import a menu" actions={actions} onClose={onClose}>
      <p className="muted">
        The file needs a column called Name, and may have Category, Station and Status. Products are matched
        by name, and none is deleted.
      </p>
      <FilePicker name={chosen?.name} onPick={pick} />
      {error && <Refusal error={error} />}
      {(allowRepeats || faultsOf(error).some(({ ErrorCode }) => ErrorCode === repeatedName)) && (
        <Switch
          label="Allow repeats"
          hint="Rows with the same name become different products."
          checked={allowRepeats}
          onChange={setAllowRepeats}
        />
      )}
      {preview.isLoading && <Loading />}
      {plan && <ImportPreview key={chosen?.id} plan={plan} />}
    </Dialog>
  );
}
