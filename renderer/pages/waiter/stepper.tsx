import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { t } from './messages/index.ts';

interface StepperProps {
  readonly name: string;
  readonly quantity: number;
  readonly min?: number;
  readonly max?: number;
  readonly onChange: (quantity: number) => void;
}

export function Stepper({ name, quantity, min = 0, max = Infinity, onChange }: StepperProps): ReactNode {
  const step = (by: number) => (): void => onChange(quantity + by);
  return (
    <span className="pad-stepper">
      <IconButton
        icon={Minus}
        label={t('oneLess', { dish: name })}
        disabled={quantity <= min}
        onClick={step(-1)}
      />
      <strong>{quantity}</strong>
      <IconButton
        icon={Plus}
        label={t('oneMore', { dish: name })}
        disabled={quantity >= max}
        onClick={step(1)}
      />
    </span>
  );
}
