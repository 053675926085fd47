import { ShoppingBag } from 'lucide-react';
import type { ReactNode, Ref } from 'react';
import { Button } from '../../ui/button.tsx';
import { TextField } from '../../ui/fields.tsx';
import { type Draft, numberFrom } from './draft.ts';

export type Place = Pick<Draft, 'takeaway' | 'tableNumber'>;

interface PlaceFieldsProps {
  readonly place: Place;
  readonly onChange: (place: Place) => void;
  /** For the table's field. */
  readonly ref?: Ref<HTMLInputElement>;
}

/** A table or takeaway: choosing one clears the other. */
export function PlaceFields({ place, onChange, ref }: PlaceFieldsProps): ReactNode {
  return (
    <>
      <TextField
        ref={ref}
        label="Table"
        inputMode="numeric"
        value={place.tableNumber || ''}
        onChange={({ target }) => onChange({ takeaway: false, tableNumber: numberFrom(target.value) })}
      />
      <Button
        icon={ShoppingBag}
        aria-pressed={place.takeaway}
        onClick={() => onChange({ takeaway: !place.takeaway, tableNumber: undefined })}
      >
        Takeaway
      </Button>
    </>
  );
}
