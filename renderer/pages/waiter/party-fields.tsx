import type { ReactNode } from 'react';
import { TextField } from '../../ui/fields.tsx';
import type { Draft } from './draft.ts';
import { t } from './messages/index.ts';

export type PartyText = Pick<Draft, 'guest' | 'notes'>;

export function PartyFields({
  party,
  onChange,
}: {
  party: PartyText;
  onChange: (changes: PartyText) => void;
}): ReactNode {
  return (
    <div className="pad-party">
      <TextField
        label={t('guest')}
        value={party.guest ?? ''}
        onChange={({ target }) => onChange({ guest: target.value })}
      />
      <TextField
        label={t('orderNote')}
        value={party.notes ?? ''}
        onChange={({ target }) => onChange({ notes: target.value })}
      />
    </div>
  );
}
