import type { ReactNode } from 'react';
import {
  CountHeldPrintJobs,
  PrintSendersChanged,
} from '../../../server/restaurant/printing/incoming/contracts.ts';
import { useRead } from '../../live/hooks.ts';
import { Notice } from '../../ui/surfaces.tsx';
import { t } from './messages/index.ts';

/** A till's address can change during a service, when nobody is looking at the console. */
export function HeldJobsWarning(): ReactNode {
  const count = useRead(CountHeldPrintJobs, {}, { refreshOn: [PrintSendersChanged] }).data?.Count;
  if (!count) return null;
  return (
    <Notice tone="danger" title={t('held', { count })}>
      {t('heldAdvice')}
    </Notice>
  );
}
