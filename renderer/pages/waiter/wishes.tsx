import type { ReactNode } from 'react';
import type { Portion } from './draft.ts';
import { listOf } from './labels.ts';
import { t } from './messages/index.ts';

/** What tells one portion of a dish from another. */
export function Wishes({ modifiers = [], seat, notes }: Partial<Portion>): ReactNode {
  const parts = [seat ? t('seat.numbered', { number: seat }) : '', listOf(modifiers)].filter(Boolean);
  return (
    <>
      {parts.length > 0 && <span className="pad-wish">{parts.join(' · ')}</span>}{' '}
      {notes && (
        <span className="pad-wish pad-note">
          <bdi>{notes}</bdi>
        </span>
      )}
    </>
  );
}
