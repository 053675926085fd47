import { Ban } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { active } from '../../../server/restaurant/contracts.ts';
import { type ProductResponse, SetSoldOut } from '../../../server/restaurant/menu/contracts.ts';
import { conflictsBetween } from '../../i18n/allergens.ts';
import { isolate } from '../../i18n/translator.ts';
import { useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { AllergyTag } from './allergies.tsx';
import { Chips } from './chips.tsx';
import type { DraftLine, Portion } from './draft.ts';
import { Failure } from './failure.tsx';
import { allergensOf } from './labels.ts';
import { t } from './messages/index.ts';
import { groupsOf, isSoldOut, soldOutChoice, unmetGroup } from './options.ts';
import { PortionFields } from './portion-fields.tsx';
import { Stepper } from './stepper.tsx';

interface ProductDialogProps {
  readonly product: ProductResponse;
  readonly onClose: () => void;
}

function SoldOutDialog({ product, onClose }: ProductDialogProps): ReactNode {
  const { mutate, error } = useSend(SetSoldOut, { quiet: true });
  const chip = (name: string, isOut: boolean, option?: { Group: string; Option: string }): ReactNode => (
    <Button
      key={name}
      aria-pressed={isOut}
      onClick={() => mutate({ Id: product.Id, IsSoldOut: !isOut, ...option })}
    >
      {isOut && <Ban />} <bdi>{name}</bdi>
    </Button>
  );
  const done = (
    <Button variant="primary" onClick={onClose}>
      {t('done')}
    </Button>
  );
  return (
    <Dialog title={t('soldOut.title')} onClose={onClose} actions={done}>
      <p className="muted">{t('soldOut.hint')}</p>
      <Chips legend={t('soldOut.wholeDish')}>{chip(product.Name, product.Status.Id !== active.Id)}</Chips>
      {product.OptionGroups?.map(({ Name: Group, Options }) => (
        <Chips key={Group} legend={<bdi>{Group}</bdi>}>
          {Options.map(({ Name, IsSoldOut }) => chip(Name, IsSoldOut, { Group, Option: Name }))}
        </Chips>
      ))}
      <Failure error={error} />
    </Dialog>
  );
}

interface DishDialogProps extends ProductDialogProps {
  readonly start: Portion;
  /** It changes a line of the draft, instead of adding one. */
  readonly isChange: boolean;
  readonly allergies: readonly string[];
  readonly onSave: (portion: Portion & Pick<DraftLine, 'acceptedAllergens'>) => void;
}

/** A dish that is not sent yet. It cannot be saved until its required groups have their choices. */
export function DishDialog({
  product,
  start,
  isChange,
  allergies,
  onSave,
  onClose,
}: DishDialogProps): ReactNode {
  const [portion, setPortion] = useState(start);
  const [isMarking, setMarking] = useState(!isChange && isSoldOut(product));
  if (isMarking) return <SoldOutDialog product={product} onClose={onClose} />;

  const groups = groupsOf(product);
  const conflicts = conflictsBetween(product.Allergens, allergies);
  const isComplete = !unmetGroup(groups, portion.modifiers) && !soldOutChoice(groups, portion.modifiers);
  const change = (changes: Partial<Portion>): void => setPortion({ ...portion, ...changes });
  const addLabel = conflicts.length > 0 ? t('allergy.addAnyway') : t('add');
  const actions = (
    <>
      <Stepper
        name={product.Name}
        min={1}
        quantity={portion.quantity}
        onChange={(quantity) => change({ quantity })}
      />
      <Button
        type="submit"
        className="grow"
        variant={conflicts.length > 0 ? 'danger' : 'primary'}
        disabled={!isComplete}
      >
        {isChange ? t('save') : addLabel}
      </Button>
    </>
  );
  return (
    <Dialog
      title={isolate(product.Name)}
      onClose={onClose}
      onSubmit={() => isComplete && onSave({ ...portion, acceptedAllergens: conflicts })}
      actions={actions}
    >
      {conflicts.length > 0 && (
        <p role="alert">
          <AllergyTag contains names={conflicts} /> {t('allergy.warning')}
        </p>
      )}
      <PortionFields groups={groups} portion={portion} onChange={change} />
      <div className="row">
        <p className="grow muted">
          {product.Allergens && t('allergy.listed', { allergens: allergensOf(product.Allergens) })}
        </p>
        <Button icon={Ban} onClick={() => setMarking(true)}>
          {t('soldOut.open')}
        </Button>
      </div>
    </Dialog>
  );
}
