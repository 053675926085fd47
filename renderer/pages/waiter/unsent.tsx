import { Trash2 } from 'lucide-react';
import { type ReactNode, useState, useSyncExternalStore } from 'react';
import { dishesOf } from '../../board/labels.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { type Draft, titleOf } from './draft.ts';
import { awaitsConfirmation, discard, type Letter, outbox, sendAnyway, watchOutbox } from './outbox.ts';

function adviceOn({ refusal, isOverdue, isInDoubt, isUnsaved }: Letter): string {
  if (refusal) return refusal;
  if (isInDoubt) return 'It is from before this device was paired again. Ask whether the kitchen has it.';
  if (isOverdue) return 'It has waited for hours. Is it still wanted?';
  return isUnsaved ? 'Keep this page open until it has gone.' : 'It goes as soon as the host answers.';
}

/** `onEdit` takes a refused order back to the pad, and says whether it could. */
export function Unsent({ onEdit }: { onEdit: (draft: Draft) => boolean }): ReactNode {
  const letters = useSyncExternalStore(watchOutbox, outbox);
  const [doomedKey, setDoomedKey] = useState<string>();
  const doomed = letters.find(({ key }) => key === doomedKey);
  if (letters.length === 0) return null;

  const actionsFor = (letter: Letter): ReactNode => (
    <>
      {awaitsConfirmation(letter) && <Button onClick={() => sendAnyway(letter)}>Send now</Button>}
      {letter.refusal && <Button onClick={() => onEdit(letter.draft) && discard(letter)}>Edit</Button>}
      <IconButton icon={Trash2} label="Discard" onClick={() => setDoomedKey(letter.key)} />
    </>
  );
  return (
    <section className="pad-unsent" aria-label="Unsent orders" aria-live="polite">
      {letters.map((letter) => (
        <Notice
          key={letter.key}
          tone={letter.refusal ? 'danger' : 'warn'}
          title={`${letter.refusal ? 'Refused' : 'Unsent'}: ${titleOf(letter.draft)}`}
          actions={actionsFor(letter)}
        >
          {dishesOf(letter.draft.lines.map(({ name, quantity }) => ({ Name: name, Quantity: quantity })))}.{' '}
          {adviceOn(letter)}
        </Notice>
      ))}
      {doomed && (
        <Confirm
          title={`Discard the order for ${titleOf(doomed.draft)}?`}
          action="Discard order"
          onConfirm={() => discard(doomed)}
          onClose={() => setDoomedKey(undefined)}
        >
          <p>
            {doomed.refusal
              ? 'The kitchen never got it.'
              : 'If only the answer was lost, the kitchen has it all the same. Ask before you order it again.'}
          </p>
        </Confirm>
      )}
    </section>
  );
}
