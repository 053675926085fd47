import type { ReactNode } from 'react';
import { linkTo, useLocation } from '../../shell/location.ts';
import { plural } from '../../ui/format.ts';
import { Notice } from '../../ui/surfaces.tsx';
import { useSenders } from './reads.ts';

/** Over every other view, since guests are waiting for food that the kitchen does not know of. */
export default function HeldNotice(): ReactNode {
  const held = useSenders().reduce((sum, { HeldJobs }) => sum + HeldJobs, 0);
  const { view } = useLocation();
  if (held === 0 || view === 'print-jobs') return null;
  const review = (
    <a className="button" data-variant="primary" href={linkTo('print-jobs')}>
      Review
    </a>
  );
  return (
    <Notice
      tone="danger"
      title={`${plural(held, 'print job is', 'print jobs are')} on hold.`}
      actions={review}
    >
      The kitchen sees nothing from a new till until you allow it.
    </Notice>
  );
}
