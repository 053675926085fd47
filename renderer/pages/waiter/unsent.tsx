import { Trash2 } from 'lucide-react';
import { type ReactNode, useState, useSyncExternalStore } from 'react';
import { dishesOf } from '../../board/labels.ts';
import { useReloadGuard } from '../../live/reload-guard.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import type { Draft } from './draft.ts';
import { titleOfDraft } from './labels.ts';
import { t } from './messages/index.ts';
import { awaitsConfirmation, discard, type OutboxEntry, outbox, sendAnyway, watchOutbox } from './outbox.ts';

function adviceOn({ refusal, fault, isOverdue, isInDoubt, isUnsaved }: OutboxEntry): string {
  if (refusal) return refusal;
  if (isInDoubt) return t('unsent.inDoubt');
  if (isOverdue) return t('unsent.overdue');
  return fault ?? t(isUnsaved ? 'unsent.unsaved' : 'unsent.waiting');
}

/** `onEdit` takes a refused order back to the pad, and says whether it could. */
export function Unsent({ onEdit }: { onEdit: (draft: Draft) => boolean }): ReactNode {
  const entries = useSyncExternalStore(watchOutbox, outbox);
  const [discardedKey, setDiscardedKey] = useState<string>();
  const discarded = entries.find(({ key }) => key === discardedKey);
  useReloadGuard(entries.some(({ isUnsaved }) => isUnsaved));
  if (entries.length === 0) return null;

  const actionsFor = (entry: OutboxEntry): ReactNode => (
    <>
      {awaitsConfirmation(entry) && <Button onClick={() => sendAnyway(entry)}>{t('unsent.sendNow')}</Button>}
      {entry.refusal && (
        <Button onClick={() => onEdit(entry.draft) && discard(entry)}>{t('unsent.edit')}</Button>
      )}
      <IconButton icon={Trash2} label={t('unsent.discard')} onClick={() => setDiscardedKey(entry.key)} />
    </>
  );
  return (
    <section className="pad-unsent" aria-label={t('unsent.title')} aria-live="polite">
      {entries.map((entry) => (
        <Notice
          key={entry.key}
          tone={entry.refusal ? 'danger' : 'warn'}
          title={t(entry.refusal ? 'unsent.refused' : 'unsent.unsent', { order: titleOfDraft(entry.draft) })}
          actions={actionsFor(entry)}
        >
          {dishesOf(entry.draft.lines.map(({ name, quantity }) => ({ Name: name, Quantity: quantity })))}.{' '}
          {adviceOn(entry)}
        </Notice>
      ))}
      {discarded && (
        <Confirm
          title={t('unsent.discardQuestion', { order: titleOfDraft(discarded.draft) })}
          action={t('unsent.discardOrder')}
          onConfirm={() => discard(discarded)}
          onClose={() => setDiscardedKey(undefined)}
        >
          <p>{t(discarded.refusal ? 'unsent.neverArrived' : 'unsent.mayHaveArrived')}</p>
        </Confirm>
      )}
    </section>
  );
}
