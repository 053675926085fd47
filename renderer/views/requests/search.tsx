import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { SearchBox } from '../../ui/fields.tsx';
import { useTyping } from '../../ui/typing.ts';

const shortcuts = {
  Errors: 'status:error',
  Slow: 'slow:100',
  Writes: '-verb:get',
  'Ignored fields': 'ignored:',
};

/** Tells of a change once the typing has paused. */
export function LogSearch({
  search,
  onChange,
}: {
  search: string;
  onChange: (search: string) => void;
}): ReactNode {
  const [text, setTyped] = useTyping(search, onChange);
  const words = text.split(' ').filter(Boolean);
  const toggle = (term: string): void =>
    setTyped((words.includes(term) ? words.filter((word) => word !== term) : [...words, term]).join(' '));
  return (
    <>
      <SearchBox
        label="Search requests"
        placeholder="Search, or status:4xx op:Order"
        maxLength={500}
        value={text}
        onChange={setTyped}
      />
      {Object.entries(shortcuts).map(([title, term]) => (
        <Button key={term} aria-pressed={words.includes(term)} onClick={() => toggle(term)}>
          {title}
        </Button>
      ))}
    </>
  );
}
