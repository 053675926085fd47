import { X } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { nameKey } from '../../../server/restaurant/text.ts';
import { Button } from '../../ui/button.tsx';
import { TextField } from '../../ui/fields.tsx';

interface TagsFieldProps {
  readonly label: string;
  readonly hint: string;
  readonly error?: string;
  readonly maxLength: number;
  readonly suggestions?: readonly string[];
  readonly values: readonly string[];
  readonly onChange: (values: string[]) => void;
}

/** A list of short texts. One is added on Enter, and on leaving the field, so that Save never loses it. */
export function TagsField({ suggestions = [], values, onChange, ...field }: TagsFieldProps): ReactNode {
  const [typed, setTyped] = useState('');
  const listId = useId();
  const isListed = (text: string): boolean => values.some((value) => nameKey(value) === nameKey(text));

  function add(): void {
    if (typed.trim() && !isListed(typed)) onChange([...values, typed.trim()]);
    setTyped('');
  }

  return (
    <div className="menu-tags">
      <TextField
        {...field}
        list={listId}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={add}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || !typed || event.nativeEvent.isComposing) return;
          event.preventDefault();
          add();
        }}
      />
      <datalist id={listId}>
        {suggestions.map((text) => !isListed(text) && <option key={text}>{text}</option>)}
      </datalist>
      {/* It keeps its height while empty, or the first entry would move Save from under the pointer. */}
      <div className="row">
        {values.map((value) => (
          <Button
            key={value}
            size="small"
            aria-label={`Remove ${value}`}
            onClick={() => onChange(values.filter((other) => other !== value))}
          >
            <span className="truncate">{value}</span>
            <X />
          </Button>
        ))}
      </div>
    </div>
  );
}
