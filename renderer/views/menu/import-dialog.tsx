import './menu.css';
import { keepPreviousData, skipToken, useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { ServiceError } from '../../../server/client/client.ts';
import { GetProducts, ProductChanged } from '../../../server/restaurant/menu/contracts.ts';
import {
  ambiguousFile,
  ambiguousName,
  type FileLayout,
  GetImportProgress,
  ImportProducts,
  type ImportResponse,
  InspectMenuFile,
  repeatedName,
} from '../../../server/restaurant/menu/import/contracts.ts';
import { client, explain } from '../../live/api.ts';
import { refresh } from '../../live/cache.ts';
import { useRead, useTopic } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Switch } from '../../ui/fields.tsx';
import { plural } from '../../ui/format.ts';
import { Loading } from '../../ui/states.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';
import { type Choices, ImportLayout, noChoices, requestOf } from './import-layout.tsx';
import { ImportPreview } from './import-preview.tsx';
import { type Chosen, ImportSource, read } from './import-source.tsx';

const optionsFor = ({ bytes }: Chosen) => ({ file: bytes, signal: AbortSignal.timeout(120_000) });

const faultsOf = (error: unknown) => (error instanceof ServiceError ? error.errors : []);

/** The host's messages end with the parameter that settles a fault. Here a control does. */
const withoutParameters = (message = ''): string =>
  message
    .replace(/ Say which holds the names with .*/, ' Choose Name under the column that holds the dishes.')
    .replace(/ with (?:Columns(?:=\w+:Ignore)?|AllowRepeats=true)(?=[.,])/g, '');

function Refusal({ error }: { error: unknown }): ReactNode {
  const faults = faultsOf(error);
  if (faults.length === 0) return <Notice tone="danger">{explain(error)}</Notice>;
  // The question itself stands by its control.
  if (faults[0]?.ErrorCode === ambiguousFile) return null;
  return (
    <Notice tone="danger" title="Nothing can be imported yet">
      <ul className="menu-faults">
        {faults.map(({ Message }) => (
          <li key={Message}>{withoutParameters(Message)}</li>
        ))}
      </ul>
    </Notice>
  );
}

function Progress(): ReactNode {
  const { data } = useRead(GetImportProgress, undefined, { everyMs: 300 });
  const { Saved = 0, Total = 0 } = data ?? {};
  return (
    <label className="grow menu-progress">
      <progress max={Total || 1} value={Total > 0 ? Saved : undefined} />
      {Total > 0 ? `${Saved.toLocaleString()} of ${Total.toLocaleString()}` : 'Importing…'}
    </label>
  );
}

/** A refused file has a layout too, which shows what to change. */
async function inspect(
  file: Chosen,
  choices: Choices,
  AllowRepeats: boolean,
): Promise<{ plan?: ImportResponse; layout?: FileLayout; refusal?: ServiceError }> {
  const request = requestOf(choices);
  try {
    const plan = await client.send(
      ImportProducts,
      { ...request, AllowRepeats, Preview: true },
      optionsFor(file),
    );
    return { plan, layout: plan.Layout };
  } catch (error) {
    if (!(error instanceof ServiceError)) throw error;
    // Even after a choice that makes the file unreadable, its control must stay.
    const layout = await client
      .send(InspectMenuFile, request, optionsFor(file))
      .catch(() => client.send(InspectMenuFile, { Sheet: request.Sheet }, optionsFor(file)))
      .catch(() => undefined);
    return { layout, refusal: error };
  }
}

interface ImportDialogProps {
  readonly onClose: () => void;
  readonly onImported: (result: ImportResponse) => void;
}

export function ImportDialog({ onClose, onImported }: ImportDialogProps): ReactNode {
  const [AllowRepeats, setAllowRepeats] = useState(false);
  const [choices, setChoices] = useState(noChoices);
  const choosing = useMutation({ mutationFn: read });
  const [chosen, setChosen] = useState<Chosen>();

  const importing = useMutation({
    mutationFn: (file: Chosen) =>
      client.send(ImportProducts, { ...requestOf(choices), AllowRepeats }, optionsFor(file)),
    async onSuccess(result) {
      await refresh(GetProducts);
      onImported(result);
      toast(`${plural(result.Created, 'product')} added, ${result.Updated.toLocaleString()} changed`);
    },
  });
  const preview = useQuery({
    queryKey: [ImportProducts.name, chosen?.id, choices, AllowRepeats],
    queryFn: chosen ? () => inspect(chosen, choices, AllowRepeats) : skipToken,
    enabled: !importing.isPending,
    placeholderData: chosen && keepPreviousData,
    gcTime: 0,
  });
  useTopic(ProductChanged, () => void refresh(ImportProducts));

  const { plan, refusal, layout } = preview.data ?? {};
  const error = choosing.error ?? preview.error ?? refusal ?? importing.error;
  const changes = plan ? plan.Created + plan.Updated : 0;
  const isOutdated = preview.isPlaceholderData || choosing.isPending;
  const hasRepeats =
    plan?.SkippedRows?.some(({ Reason }) => Reason === 'Repeat') ||
    faultsOf(error).some(({ ErrorCode }) => ErrorCode === repeatedName || ErrorCode === ambiguousName);

  function choose(next: Choices): void {
    importing.reset();
    setChoices(next);
  }

  function take(file: Chosen | undefined): void {
    choose(noChoices);
    setAllowRepeats(false);
    setChosen(file);
  }

  function pick(file: File | undefined): void {
    if (file) return choosing.mutate(file, { onSettled: take });
    choosing.reset();
    take(undefined);
  }

  const actions = (
    <>
      {importing.isPending && <Progress />}
      <Button onClick={onClose}>{importing.isPending ? 'Close' : 'Cancel'}</Button>
      <Button
        variant="primary"
        disabled={changes === 0}
        busy={importing.isPending || isOutdated}
        onClick={() => chosen && importing.mutate(chosen)}
      >
        {changes > 0 ? `Import ${plural(changes, 'product')}` : 'Import'}
      </Button>
    </>
  );
  return (
    <Dialog wide title="Import a menu" actions={actions} onClose={onClose}>
      <fieldset className="stack menu-import" disabled={importing.isPending}>
        {!chosen && (
          <p className="muted">
            Use the file as it is: your own spreadsheet, or the export of a till or a shop. You see the result
            before anything is stored, and no product is deleted.
          </p>
        )}
        <ImportSource name={chosen?.name} onPick={pick} />
        {layout && <ImportLayout layout={layout} choices={choices} onChange={choose} />}
        {error && <Refusal error={error} />}
        {(AllowRepeats || hasRepeats) && (
          <Switch
            label="Allow repeats"
            hint="Rows with the same name and category are different products, and are matched in order."
            checked={AllowRepeats}
            onChange={setAllowRepeats}
          />
        )}
        {preview.isLoading && <Loading />}
        {plan && <ImportPreview key={chosen?.id} plan={plan} />}
      </fieldset>
    </Dialog>
  );
}
