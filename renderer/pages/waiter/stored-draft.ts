import { useEffect, useState } from 'react';
import { readStored, store } from '../../board/remembered.ts';
import { randomId } from '../../live/browser.ts';
import { blankDraft, type Draft } from './draft.ts';

// A tab opens with the stored draft, so two tabs can have the same one. They then keep it in step, and it leaves both
// when either sends it. Tabs that began different drafts leave each other alone.

interface StoredDraft extends Draft {
  /** It lasts from the first dish until there is none. */
  readonly id?: string;
  /** Counts the changes. The stored draft is the older one if the browser refused to store the last. */
  readonly revision?: number;
}

const keptEndedIds = 500;

/** What version 1.0.0 stored has no id. */
const idOf = ({ id, lines: [first] }: StoredDraft): string | undefined => first && (id ?? first.key);

const endedIds = (): string[] => readStored<string[]>('endedDrafts', []);

function latest(draft: StoredDraft): StoredDraft {
  const id = idOf(draft);
  if (id === undefined) return draft;
  if (endedIds().includes(id)) return blankDraft;
  const stored = readStored('draft', draft);
  return idOf(stored) === id && (stored.revision ?? 0) > (draft.revision ?? 0) ? stored : draft;
}

export function useDraft(): [Draft, (draft: Draft) => void] {
  const [draft, setDraft] = useState<StoredDraft>(() => readStored('draft', blankDraft));
  useEffect(() => {
    const catchUp = (): void => setDraft(latest);
    // A tab that slept may have missed the storage events.
    const events = ['storage', 'pageshow', 'visibilitychange'];
    for (const event of events) addEventListener(event, catchUp);
    return () => events.forEach((event) => removeEventListener(event, catchUp));
  }, []);

  function change(changed: Draft): void {
    const id = idOf(draft);
    const hasEnded = id !== undefined && changed.lines.length === 0;
    const next = { ...changed, id: id ?? randomId(), revision: (draft.revision ?? 0) + 1 };
    setDraft(next);
    store('draft', next);
    if (hasEnded) store('endedDrafts', [...endedIds(), id].slice(-keptEndedIds));
  }
  return [draft, change];
}
