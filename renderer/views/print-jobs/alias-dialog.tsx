import { type ReactNode, useState } from 'react';
import { GetProducts, UpdateProduct } from '../../../server/restaurant/menu/contracts.ts';
import { explain } from '../../live/api.ts';
import { useRead, useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Select } from '../../ui/fields.tsx';
import { Notice } from '../../ui/surfaces.tsx';

/** Teaches the menu what a till calls one of its products. */
export function AliasDialog({ name, onClose }: { name: string; onClose: () => void }): ReactNode {
  const products = [...(useRead(GetProducts).data?.Products ?? [])].sort((a, b) =>
    a.Name.localeCompare(b.Name),
  );
  const [chosen, setChosen] = useState('');
  const update = useSend(UpdateProduct, { quiet: true, onSuccess: onClose });
  const product = products.find(({ Id }) => String(Id) === chosen);

  function save(): void {
    if (!product) return;
    const { Id, Name, Status, Version, Aliases = [] } = product;
    update.mutate({ Id, Name, Status, Version, Aliases: [...Aliases, name] });
  }

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" disabled={!product} busy={update.isPending}>
        Save as an alias
      </Button>
    </>
  );
  return (
    <Dialog title={`What is “${name}”?`} actions={actions} onClose={onClose} onSubmit={save}>
      <Select
        label="Product"
        hint="From the next chit on, the dish goes to this product's station."
        value={chosen}
        onChange={({ target }) => setChosen(target.value)}
      >
        <option value="">{products.length > 0 ? 'Choose one' : 'The menu is empty'}</option>
        {products.map(({ Id, Name, Station }) => (
          <option key={Id} value={Id}>
            {Station ? `${Name} (${Station})` : Name}
          </option>
        ))}
      </Select>
      {update.error && <Notice tone="danger">{explain(update.error)}</Notice>}
    </Dialog>
  );
}
