import { Flame } from 'lucide-react';
import type { ReactNode } from 'react';
import { FireCourse, type OrderResponse } from '../../../server/restaurant/orders/contracts.ts';
import { useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { toast } from '../../ui/toast.tsx';
import { Failure } from './failure.tsx';
import { titleOf } from './labels.ts';
import { t } from './messages/index.ts';

interface FireButtonProps {
  readonly order: OrderResponse;
  /** 0 for the items without a course. */
  readonly course: number;
  /** It has only just moved under the finger, so a tap was meant for what was there before. */
  readonly isDisplaced?: boolean;
  readonly isInDialog?: boolean;
}

export function FireButton({ order, course, isDisplaced, isInDialog }: FireButtonProps): ReactNode {
  const fire = useSend(FireCourse, {
    quiet: isInDialog,
    onSuccess: () => toast(t('fired', { order: titleOf(order) })),
  });
  return (
    <>
      <Button
        className="pad-fire"
        icon={Flame}
        busy={fire.isPending}
        // The second tap of a double tap would land on the button of the next course.
        onClick={({ detail }) => !isDisplaced && detail < 2 && fire.mutate({ Id: order.Id, Course: course })}
      >
        {course > 0 ? t('fireCourse', { number: course }) : t('fire')}
      </Button>
      {isInDialog && <Failure error={fire.error} />}
    </>
  );
}
