import { type ReactNode, useId, useMemo, useState } from 'react';
import { active, inactive } from '../../../server/restaurant/contracts.ts';
import {
  CreateProduct,
  GetProducts,
  maxCategoryLength,
  maxLabelLength,
  maxNameLength,
  maxStationLength,
  type ProductResponse,
  UpdateProduct,
} from '../../../server/restaurant/menu/contracts.ts';
import { nameKey } from '../../../server/restaurant/text.ts';
import { allergyChoices } from '../../i18n/allergens.ts';
import { explain, fieldError } from '../../live/api.ts';
import { refresh } from '../../live/cache.ts';
import { useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Switch, TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';
import { faultOf, filledGroups, OptionGroups } from './option-groups.tsx';
import { isSoldOut, Suggestions } from './product.tsx';
import { TagsField } from './tags-field.tsx';

const textFields = {
  Name: { label: 'Name', maxLength: maxNameLength },
  KitchenName: { label: 'Kitchen name', maxLength: maxLabelLength },
  Category: { label: 'Category', maxLength: maxCategoryLength },
  Station: { label: 'Station', maxLength: maxStationLength },
};

type Values = Required<Omit<ProductResponse, 'Id' | 'Links' | 'Version'>>;

const empty: Values = {
  Name: '',
  KitchenName: '',
  Category: '',
  Station: '',
  Status: active,
  Allergens: [],
  Aliases: [],
  OptionGroups: [],
};

interface ProductDialogProps {
  readonly menu: readonly ProductResponse[];
  /** As it is now. Absent for a new one. */
  readonly product?: ProductResponse;
  readonly onClose: () => void;
}

export function ProductDialog({ menu, product, onClose }: ProductDialogProps): ReactNode {
  // Only what was typed is kept here, so a save cannot undo what someone else changed meanwhile.
  const [edits, setEdits] = useState<Partial<Values>>({});
  const [fault, setFault] = useState<string>();
  const valueOf = <Name extends keyof Values>(name: Name): Values[Name] =>
    edits[name] ?? (product as Partial<Values> | undefined)?.[name] ?? empty[name];
  const edit = (changes: Partial<Values>): void => setEdits((earlier) => ({ ...earlier, ...changes }));
  const listId = useId();
  const others = useMemo(() => {
    const rest = menu.filter(({ Id }) => Id !== product?.Id);
    return {
      names: new Set(rest.map(({ Name }) => nameKey(Name))),
      allergens: allergyChoices(rest.flatMap(({ Allergens = [] }) => Allergens)),
      groups: rest.flatMap((other) => other.OptionGroups ?? []),
    };
  }, [menu, product?.Id]);

  async function onSuccess(saved: ProductResponse): Promise<void> {
    await refresh(GetProducts);
    onClose();
    toast(`${saved.Name} was ${product ? 'saved' : 'added'}`);
  }
  const create = useSend(CreateProduct, { quiet: true, onSuccess });
  const update = useSend(UpdateProduct, { quiet: true, onSuccess });
  const { isPending, error } = product ? update : create;

  function save(): void {
    const groups = edits.OptionGroups && filledGroups(edits.OptionGroups);
    const found = groups?.map(faultOf).find(Boolean);
    setFault(found);
    if (isPending || found) return;
    const request = {
      ...edits,
      Name: valueOf('Name').trim(),
      Status: valueOf('Status'),
      OptionGroups: groups,
    };
    if (product) update.mutate({ ...request, Id: product.Id, Version: product.Version });
    else create.mutate(request);
  }

  const field = (name: keyof typeof textFields, hint: string | undefined): ReactNode => (
    <TextField
      {...textFields[name]}
      hint={hint}
      error={fieldError(error, name)}
      list={name === 'Category' || name === 'Station' ? listId + name : undefined}
      value={valueOf(name)}
      onChange={({ target }) => edit({ [name]: target.value })}
    />
  );
  const hasNamesake = others.names.has(nameKey(valueOf('Name')));
  const isShown = Object.keys(textFields).some((name) => fieldError(error, name));
  const problem = fault ?? (error && !isShown ? explain(error) : undefined);

  const actions = (
    <>
      {problem && <Notice tone="danger">{problem}</Notice>}
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={isPending}>
        {product ? 'Save' : 'Add'}
      </Button>
    </>
  );
  return (
    <Dialog
      wide
      title={product ? 'Edit product' : 'Add a product'}
      actions={actions}
      onSubmit={save}
      onClose={onClose}
    >
      <div className="menu-fields">
        {field(
          'Name',
          hasNamesake ? "Another product has this name. A till's line goes to the newer one." : undefined,
        )}
        {field('KitchenName', 'A shorter name for the kitchen screens.')}
        {field('Category', 'Groups it on the order pad.')}
        {field('Station', 'Where it is made. None for a bottled drink.')}
        <TagsField
          label="Allergens"
          hint="Enter adds one. The pad warns of them."
          maxLength={maxLabelLength}
          suggestions={others.allergens}
          values={valueOf('Allergens')}
          onChange={(Allergens) => edit({ Allergens })}
        />
        <TagsField
          label="Aliases"
          hint="Enter adds one. Tills and searches find it by them."
          maxLength={maxNameLength}
          values={valueOf('Aliases')}
          onChange={(Aliases) => edit({ Aliases })}
        />
      </div>
      <Suggestions id={`${listId}Category`} menu={menu} field="Category" />
      <Suggestions id={`${listId}Station`} menu={menu} field="Station" />
      <Switch
        label="Sold out"
        hint="Shows on every order pad at once."
        checked={isSoldOut({ Status: valueOf('Status') })}
        onChange={(soldOut) => edit({ Status: soldOut ? inactive : active })}
      />
      <OptionGroups
        groups={valueOf('OptionGroups')}
        others={others.groups}
        onChange={(groups) => edit({ OptionGroups: groups })}
      />
    </Dialog>
  );
}
