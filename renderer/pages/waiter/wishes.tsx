import { Fragment, type ReactNode } from 'react';
import type { Portion } from './draft.ts';
import { t } from './messages/index.ts';

/** What tells one portion of a dish from another. */
export function Wishes({ modifiers = [], seat, notes }: Partial<Portion>): ReactNode {
  return (
    <>
      <span className="pad-wish">
        {seat ? t('seat.numbered', { number: seat }) : null}
        {modifiers.map((modifier, at) => (
          <Fragment key={at}>
            {at > 0 ? ', ' : seat ? ' · ' : null}
            <span dir="auto">{modifier}</span>
          </Fragment>
        ))}
      </span>{' '}
      {notes && (
        <span className="pad-wish pad-note">
          <bdi>{notes}</bdi>
        </span>
      )}
    </>
  );
}
