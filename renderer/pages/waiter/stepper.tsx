import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';

interface StepperProps {
  readonly name: string;
  readonly quantity: number;
  readonly max?: number;
  readonly onChange: (quantity: number) => void;
}

export function Stepper({ name, quantity, max = Infinity, onChange }: StepperProps): ReactNode {
  const step = (by: number) => (): void => onChange(quantity + by);
  return (
    <span className="pad-stepper">
      <IconButton icon={Minus} label={`One less ${name}`} disabled={quantity === 0} onClick={step(-1)} />
      <strong>{quantity}</strong>
      <IconButton icon={Plus} label={`One more ${name}`} disabled={quantity >= max} onClick={step(1)} />
    </span>
  );
}
