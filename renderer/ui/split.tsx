import './split.css';
import { X } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { IconButton } from './button.tsx';

/** A list and, beside it, the `Pane` of whatever is chosen. The list is a container, for queries on its width. */
export function Split({ pane, children }: { pane?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="split">
      <div className="split-list">{children}</div>
      {pane}
    </div>
  );
}

interface PaneProps {
  readonly label: string;
  readonly title: ReactNode;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

export function Pane({ label, title, onClose, children }: PaneProps): ReactNode {
  const onKey = useEffectEvent(({ key, target }: KeyboardEvent) => {
    const isTaken =
      document.querySelector('dialog[open]') || (target as Element).matches('input, textarea, select');
    if (key === 'Escape' && !isTaken) onClose();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);

  return (
    <section className="pane" aria-label={label}>
      <header>
        <h2 className="grow">{title}</h2>
        <IconButton icon={X} label="Close the details" onClick={onClose} />
      </header>
      <div className="pane-body stack">{children}</div>
    </section>
  );
}
