import '../../board/allergy.css';
import { Plus, TriangleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { fold } from '../../../server/restaurant/text.ts';
import { allergyChoices, allergyLabel } from '../../i18n/allergens.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Chips } from './chips.tsx';
import { allergensOf } from './labels.ts';
import { useMenu } from './menu-feed.ts';
import { t } from './messages/index.ts';

/** An order's allergies, or with `contains` those of a dish's allergens that they name. */
export function AllergyTag({
  names = [],
  contains,
}: {
  names?: readonly string[];
  contains?: boolean;
}): ReactNode {
  if (names.length === 0) return null;
  return (
    <span className="allergy">
      <TriangleAlert />{' '}
      {t(contains ? 'allergy.contains' : 'allergy.named', { allergens: allergensOf(names) })}
    </span>
  );
}

interface AllergyDialogProps {
  readonly chosen?: readonly string[];
  /** Those that the order already has, which an addition cannot take away. */
  readonly fixed?: readonly string[];
  readonly onChange: (allergies: string[]) => void;
  readonly onClose: () => void;
}

export function AllergyDialog({ chosen = [], fixed = [], onChange, onClose }: AllergyDialogProps): ReactNode {
  const [typed, setTyped] = useState('');
  const onMenu = useMenu().data?.Products.flatMap(({ Allergens = [] }) => Allergens) ?? [];
  const named = [...fixed, ...chosen];
  const isSame = (a: string, b: string): boolean => fold(allergyLabel(a)) === fold(allergyLabel(b));
  const isIn = (names: readonly string[], name: string): boolean =>
    names.some((other) => isSame(name, other));
  const choices = [...allergyChoices(onMenu), ...named].filter(
    (name, at, all) => !isIn(all.slice(0, at), name),
  );

  function addTyped(): void {
    const name = typed.trim();
    if (name && !isIn(named, name)) onChange([...chosen, name]);
    setTyped('');
  }
  // However the dialog is closed, an allergy that was typed counts.
  function close(): void {
    addTyped();
    onClose();
  }

  const done = (
    <Button variant="primary" onClick={close}>
      {t('done')}
    </Button>
  );
  return (
    <Dialog title={t('allergy.title')} onClose={close} onSubmit={addTyped} actions={done}>
      <Chips legend={t('allergy.hint')}>
        {choices.map((name) => (
          <Button
            key={name}
            aria-pressed={isIn(named, name)}
            disabled={isIn(fixed, name)}
            onClick={() =>
              onChange(
                isIn(chosen, name) ? chosen.filter((other) => !isSame(name, other)) : [...chosen, name],
              )
            }
          >
            <bdi>{allergyLabel(name)}</bdi>
          </Button>
        ))}
      </Chips>
      <div className="pad-place">
        <TextField
          label={t('allergy.other')}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <Button type="submit" icon={Plus} disabled={!typed.trim()}>
          {t('add')}
        </Button>
      </div>
    </Dialog>
  );
}

export function AllergyButton({
  names,
  onClick,
}: {
  names: readonly string[];
  onClick: () => void;
}): ReactNode {
  return (
    <Button
      className={`pad-allergy-button ${names.length > 0 ? 'allergy' : ''}`}
      icon={TriangleAlert}
      onClick={onClick}
    >
      {names.length > 0 ? t('allergy.named', { allergens: allergensOf(names) }) : t('allergy.title')}
    </Button>
  );
}
