import dialogPolyfill from 'dialog-polyfill';
import { X } from 'lucide-react';
import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { Button, IconButton } from './button.tsx';
import { t } from './messages/index.ts';

interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  /** On Enter, or a button of type submit. */
  readonly onSubmit?: () => void;
  readonly actions?: ReactNode;
  readonly wide?: boolean;
  readonly children: ReactNode;
}

/** Open for as long as it is rendered. The browser's own, which traps and returns the focus. */
export function Dialog({ title, onClose, onSubmit, actions, wide, children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    if (!dialog) return undefined;
    if (!dialog.showModal) dialogPolyfill.forceRegisterDialog(dialog);
    dialog.showModal();
    return () => {
      if (dialog.open) dialog.close();
    };
  }, []);

  return (
    <dialog
      ref={ref}
      className="dialog"
      aria-labelledby={titleId}
      data-wide={wide || undefined}
      onClose={({ target }) => target === ref.current && !ref.current.open && onClose()}
    >
      <form
        className="stack"
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          onSubmit?.();
        }}
      >
        <h2 id={titleId}>{title}</h2>
        {children}
        {actions && <footer className="row">{actions}</footer>}
        <IconButton className="dialog-close" icon={X} label={t('close')} onClick={onClose} />
      </form>
    </dialog>
  );
}

interface ConfirmProps extends Pick<DialogProps, 'title' | 'onClose' | 'children'> {
  /** Names the deed: "Delete product". */
  readonly action: string;
  readonly busy?: boolean;
  readonly onConfirm: () => void;
}

/** Asks before something that cannot be undone. */
export function Confirm({ action, busy, onConfirm, ...dialog }: ConfirmProps): ReactNode {
  const actions = (
    <>
      <Button onClick={dialog.onClose}>{t('cancel')}</Button>
      <Button variant="danger" busy={busy} onClick={onConfirm}>
        {action}
      </Button>
    </>
  );
  return <Dialog {...dialog} actions={actions} />;
}
