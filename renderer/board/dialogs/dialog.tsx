import './dialogs.css';
import { type ComponentProps, type ReactNode, useEffect } from 'react';
import { Dialog } from '../../ui/dialog.tsx';

/** A bump bar has neither Tab nor Escape, so in a dialog its arrows go round the buttons, and Backspace closes it. */
export function useBumpBarKeys(onClose: () => void): void {
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      if (event.target instanceof Element && event.target.matches('input[type=search], select')) return;
      const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
      const buttons = [...document.querySelectorAll<HTMLElement>('dialog[open] button:enabled')];
      if (step) buttons.at((buttons.indexOf(event.target as HTMLElement) + step) % buttons.length)?.focus();
      else if (event.key === 'Backspace') onClose();
      else return;
      event.preventDefault();
      event.stopPropagation();
    }
    document.addEventListener('keydown', onKey);
    return () => document.removeEventListener('keydown', onKey);
  }, [onClose]);
}

export function BoardDialog(props: ComponentProps<typeof Dialog>): ReactNode {
  useBumpBarKeys(props.onClose);
  return <Dialog {...props} />;
}
