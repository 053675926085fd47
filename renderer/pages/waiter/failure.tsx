import type { ReactNode } from 'react';
import { explain } from '../../live/errors.ts';
import { Notice } from '../../ui/surfaces.tsx';

import { reveal } from './reveal.ts';

/** For a dialog, whose backdrop would hide a toast. */
export function Failure({ error }: { error: Error | null }): ReactNode {
  return (
    error && (
      <div ref={reveal}>
        <Notice tone="danger">{explain(error)}</Notice>
      </div>
    )
  );
}
