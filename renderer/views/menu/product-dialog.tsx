import { type ReactNode, useId, useState } from 'react';
import { active, inactive } from '../../../server/restaurant/contracts.ts';
import {
  CreateProduct,
  GetProducts,
  maxNameLength,
  type ProductResponse,
  UpdateProduct,
} from '../../../server/restaurant/menu/contracts.ts';
import { nameKey } from '../../../server/restaurant/text.ts';
import { explain, fieldError } from '../../live/api.ts';
import { refresh } from '../../live/cache.ts';
import { useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Switch, TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';
import { isSoldOut } from './product.tsx';

const textFields = ['Name', 'Category', 'Station'] as const;
type TextName = (typeof textFields)[number];

interface ProductDialogProps {
  readonly menu: readonly ProductResponse[];
  /** As it is now. Absent for a new one. */
  readonly product?: ProductResponse;
  readonly onClose: () => void;
}

export function ProductDialog({ menu, product, onClose }: ProductDialogProps): ReactNode {
  // Only what was typed is kept here, so a save cannot undo what someone else changed meanwhile.
  const [edits, setEdits] = useState<Partial<Pick<ProductResponse, TextName | 'Status'>>>({});
  const { Name = '', Category = '', Station = '', Status = active } = { ...product, ...edits };
  const values = { Name, Category, Station, Status };
  const listId = useId();

  async function onSuccess(saved: ProductResponse): Promise<void> {
    await refresh(GetProducts);
    onClose();
    toast(`${saved.Name} was ${product ? 'saved' : 'added'}`);
  }
  const create = useSend(CreateProduct, { quiet: true, onSuccess });
  const update = useSend(UpdateProduct, { quiet: true, onSuccess });
  const { isPending, error } = product ? update : create;

  function save(): void {
    if (isPending) return;
    const request = { ...values, Name: Name.trim() };
    if (product) update.mutate({ ...request, Id: product.Id, Version: product.Version });
    else create.mutate(request);
  }

  const field = (name: TextName, hint: string | undefined): ReactNode => (
    <TextField
      label={name}
      hint={hint}
      error={fieldError(error, name)}
      maxLength={maxNameLength}
      list={name === 'Name' ? undefined : listId + name}
      value={values[name]}
      onChange={({ target }) => setEdits({ ...edits, [name]: target.value })}
    />
  );
  const hasNamesake = menu.some((other) => other.Id !== product?.Id && nameKey(other.Name) === nameKey(Name));

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={isPending}>
        {product ? 'Save' : 'Add'}
      </Button>
    </>
  );
  return (
    <Dialog
      title={product ? 'Edit product' : 'Add a product'}
      actions={actions}
      onSubmit={save}
      onClose={onClose}
    >
      {field(
        'Name',
        hasNamesake ? "Another product has this name. A till's line goes to the newer one." : undefined,
      )}
      {field('Category', 'Groups it on the order pad.')}
      {field('Station', 'Where it is made. Leave it empty for bottled drinks and the like.')}
      {(['Category', 'Station'] as const).map((name) => (
        <datalist key={name} id={listId + name}>
          {[...new Set(menu.flatMap((other) => other[name] ?? []))].map((text) => (
            <option key={text}>{text}</option>
          ))}
        </datalist>
      ))}
      <Switch
        label="Sold out"
        hint="Shows on every order pad at once."
        checked={isSoldOut(values)}
        onChange={(soldOut) => setEdits({ ...edits, Status: soldOut ? inactive : active })}
      />
      {error && !textFields.some((name) => fieldError(error, name)) && (
        <Notice tone="danger">{explain(error)}</Notice>
      )}
    </Dialog>
  );
}
