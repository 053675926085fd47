import { Copy } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { copyText } from '../live/browser.ts';
import { Button } from './button.tsx';
import { toast } from './toast.tsx';

export function CopyButton({
  text,
  children = 'Copy',
  ...rest
}: ComponentProps<typeof Button> & { text: string }): ReactNode {
  const copy = (): void =>
    copyText(text) ? toast('Copied') : toast('This browser did not allow copying.', { tone: 'danger' });
  return (
    <Button icon={Copy} onClick={copy} {...rest}>
      {children}
    </Button>
  );
}
