import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useId, useState } from 'react';
import { active, inactive } from '../../../server/restaurant/contracts.ts';
import {
  DeleteProducts,
  GetProducts,
  maxCategoryLength,
  maxStationLength,
  type ProductResponse,
  UpdateProducts,
} from '../../../server/restaurant/menu/contracts.ts';
import { nameKey } from '../../../server/restaurant/text.ts';
import { client, explain } from '../../live/api.ts';
import { refresh } from '../../live/cache.ts';
import { useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Confirm, Dialog } from '../../ui/dialog.tsx';
import { Select, TextField } from '../../ui/fields.tsx';
import { plural } from '../../ui/format.ts';
import { Notice } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';
import { compare, Suggestions } from './product.tsx';

// The dialogs that act on several products at once.

type Products = readonly ProductResponse[];

interface ChosenProps {
  readonly chosen: Products;
  readonly onClose: () => void;
}

const idsOf = (products: Products): number[] => products.map(({ Id }) => Id);

const finish = (onClose: () => void, message: string) => async (): Promise<void> => {
  await refresh(GetProducts);
  onClose();
  toast(message);
};

/** The value of an input for several products. Where they differ it is empty, and keeps each one's until it is typed in. */
function sharedValue(products: Products, field: 'Category' | 'Station', typed: string | undefined) {
  const [first = '', ...others] = new Set(products.map((product) => product[field] ?? ''));
  const isMixed = others.length > 0 && typed === undefined;
  return {
    value: typed ?? (isMixed ? '' : first),
    placeholder: isMixed ? 'Several, left as they are' : 'None',
  };
}

const saveOrCancel = (onClose: () => void, isPending: boolean, cancel = 'Cancel'): ReactNode => (
  <>
    <Button onClick={onClose}>{cancel}</Button>
    <Button type="submit" variant="primary" busy={isPending}>
      Save
    </Button>
  </>
);

export function DeleteDialog({ chosen, onClose }: ChosenProps): ReactNode {
  const only = chosen.length === 1 ? chosen[0] : undefined;
  const subject = only?.Name ?? plural(chosen.length, 'product');
  const onSuccess = finish(onClose, `${subject} ${only ? 'was' : 'were'} deleted`);
  const remove = useSend(DeleteProducts, { quiet: true, onSuccess });
  return (
    <Confirm
      title={`Delete ${subject}?`}
      action={only ? 'Delete product' : `Delete ${subject}`}
      busy={remove.isPending}
      onConfirm={() => remove.mutate({ Ids: idsOf(chosen) })}
      onClose={onClose}
    >
      <p>A deleted product leaves every order pad. Orders and tickets that hold it go on showing it.</p>
      {remove.error && <Notice tone="danger">{explain(remove.error)}</Notice>}
    </Confirm>
  );
}

export function ChangeDialog({ menu, chosen, onClose }: ChosenProps & { menu: Products }): ReactNode {
  const [edits, setEdits] = useState<{ Category?: string; Station?: string }>({});
  const [status, setStatus] = useState('');
  const listId = useId();
  const subject = plural(chosen.length, 'product');
  const update = useSend(UpdateProducts, { quiet: true, onSuccess: finish(onClose, `${subject} changed`) });
  const Status = [active, inactive].find(({ Id }) => String(Id) === status);
  return (
    <Dialog
      title={`Change ${subject}`}
      actions={saveOrCancel(onClose, update.isPending)}
      onSubmit={() => update.isPending || update.mutate({ Ids: idsOf(chosen), ...edits, Status })}
      onClose={onClose}
    >
      {(['Category', 'Station'] as const).map((field) => (
        <div key={field}>
          <TextField
            label={field}
            maxLength={field === 'Category' ? maxCategoryLength : maxStationLength}
            list={listId + field}
            {...sharedValue(chosen, field, edits[field])}
            onChange={({ target }) => setEdits({ ...edits, [field]: target.value })}
          />
          <Suggestions id={listId + field} menu={menu} field={field} />
        </div>
      ))}
      <Select label="Status" value={status} onChange={({ target }) => setStatus(target.value)}>
        <option value="">Leave as it is</option>
        <option value={active.Id}>Available</option>
        <option value={inactive.Id}>Sold out</option>
      </Select>
      {update.error && <Notice tone="danger">{explain(update.error)}</Notice>}
    </Dialog>
  );
}

function categoriesOf(menu: Products): { key: string; name: string; products: ProductResponse[] }[] {
  const found = new Map<string, ReturnType<typeof categoriesOf>[number]>();
  for (const product of menu) {
    const key = nameKey(product.Category ?? '');
    if (!found.has(key)) found.set(key, { key, name: product.Category ?? 'No category', products: [] });
    found.get(key)?.products.push(product);
  }
  return [...found.values()].sort((a, b) => Number(!a.key) - Number(!b.key) || compare(a.name, b.name));
}

/** Gives each category's products one station. All is saved in one batch, so all or nothing. */
export function StationsDialog({ menu, onClose }: { menu: Products; onClose: () => void }): ReactNode {
  const [typed, setTyped] = useState<ReadonlyMap<string, string>>(new Map());
  const listId = useId();
  const categories = categoriesOf(menu);
  const changes = categories.flatMap(({ key, products }) =>
    typed.has(key) ? { Ids: idsOf(products), Station: typed.get(key) } : [],
  );
  const saving = useMutation({
    mutationFn: () => client.sendAll(UpdateProducts, changes),
    onSuccess: finish(onClose, 'The stations were saved'),
  });
  const stations = [...menu.map(({ Station = '' }) => Station), ...typed.values()].filter(Boolean);
  return (
    <Dialog
      title="Stations by category"
      actions={saveOrCancel(onClose, saving.isPending, 'Not now')}
      onSubmit={() => (changes.length === 0 ? onClose() : saving.isPending || saving.mutate())}
      onClose={onClose}
    >
      <p className="muted">
        Say where each category is made, such as Grill or Bar. Leave it empty for bottled drinks and the like.
      </p>
      <div className="menu-stations">
        {categories.map(({ key, name, products }) => (
          <TextField
            key={key}
            label={`${name} (${products.length.toLocaleString()})`}
            maxLength={maxStationLength}
            list={listId}
            {...sharedValue(products, 'Station', typed.get(key))}
            onChange={({ target }) => setTyped(new Map(typed).set(key, target.value))}
          />
        ))}
      </div>
      <Suggestions id={listId} menu={stations.map((Station) => ({ Station }))} field="Station" />
      {saving.error && <Notice tone="danger">{explain(saving.error)}</Notice>}
    </Dialog>
  );
}
