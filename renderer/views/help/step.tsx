import { CircleAlert, CircleCheck, CircleDashed, CircleHelp } from 'lucide-react';
import type { ReactNode } from 'react';

const outcomes = {
  ok: { icon: CircleCheck, label: 'Fine' },
  problem: { icon: CircleAlert, label: 'Problem' },
  unknown: { icon: CircleHelp, label: 'For you to check' },
  waiting: { icon: CircleDashed, label: 'Waits for an earlier step' },
};

interface StepProps {
  readonly outcome: keyof typeof outcomes;
  readonly title: string;
  readonly children?: ReactNode;
}

/** One line of the guided check. */
export function Step({ outcome, title, children }: StepProps): ReactNode {
  const { icon: Icon, label } = outcomes[outcome];
  return (
    <li className="help-step" data-outcome={outcome}>
      <Icon />
      <span className="visually-hidden">{label}</span>
      <div className="grow">
        <h2>{title}</h2>
        {children}
      </div>
    </li>
  );
}
