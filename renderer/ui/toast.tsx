import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { type ReactNode, useSyncExternalStore } from 'react';
import { Button, IconButton } from './button.tsx';
import { t } from './messages/index.ts';

interface ToastOptions {
  readonly tone?: 'ok' | 'warn' | 'danger';
  readonly action?: { readonly label: string; readonly run: () => void };
}

interface Toast extends ToastOptions {
  readonly text: string;
}

const maxShown = 3;
const listeners = new Set<() => void>();
let shown: readonly Toast[] = [];

function show(toasts: readonly Toast[]): void {
  shown = toasts.slice(-maxShown);
  for (const listener of listeners) listener();
}

const dismiss = (gone: Toast): void => show(shown.filter((other) => other !== gone));

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function toast(text: string, { tone = 'ok', action }: ToastOptions = {}): void {
  const added = { text, tone, action };
  show([...shown.filter((other) => other.text !== text), added]);
  setTimeout(() => dismiss(added), tone === 'ok' && !action ? 3000 : 8000);
}

export function Toasts(): ReactNode {
  return (
    <section className="toasts" aria-label={t('notifications')} aria-live="polite">
      {useSyncExternalStore(subscribe, () => shown).map((item) => (
        <div key={item.text} className="toast" data-tone={item.tone}>
          {item.tone === 'ok' ? <CircleCheck /> : <CircleAlert />}
          <span className="grow">{item.text}</span>
          {item.action && (
            <Button
              onClick={() => {
                dismiss(item);
                item.action?.run();
              }}
            >
              {item.action.label}
            </Button>
          )}
          <IconButton icon={X} label={t('dismiss')} onClick={() => dismiss(item)} />
        </div>
      ))}
    </section>
  );
}
