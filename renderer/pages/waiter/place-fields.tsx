import { ShoppingBag } from 'lucide-react';
import type { ReactNode, Ref } from 'react';
import { Button } from '../../ui/button.tsx';
import { TextField } from '../../ui/fields.tsx';
import { type Place, tableOfPlace } from './draft.ts';
import { t } from './messages/index.ts';

interface PlaceFieldsProps {
  readonly place: Place;
  readonly onChange: (place: Place) => void;
  /** For the table's field. */
  readonly ref?: Ref<HTMLInputElement>;
}

/** A table or takeaway: choosing one clears the other. */
export function PlaceFields({ place, onChange, ref }: PlaceFieldsProps): ReactNode {
  const choose = (takeaway: boolean, table?: string): void =>
    onChange({ takeaway, table, tableNumber: undefined });
  return (
    <div className="pad-place">
      <TextField
        ref={ref}
        label={t('table')}
        autoCorrect="off"
        spellCheck={false}
        value={tableOfPlace(place)}
        onChange={({ target }) => choose(false, target.value)}
      />
      <Button icon={ShoppingBag} aria-pressed={place.takeaway} onClick={() => choose(!place.takeaway)}>
        {t('takeaway')}
      </Button>
    </div>
  );
}
