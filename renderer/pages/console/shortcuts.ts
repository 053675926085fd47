import { useEffect, useEffectEvent } from 'react';
import { linkTo } from '../../shell/location.ts';

/** Alt with a digit opens that view, and / goes to the search box. */
export function useShortcuts(views: readonly string[]): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || document.querySelector('dialog[open]')) return;
    const isTyping = event.target instanceof Element && event.target.matches('input, textarea, select');
    // On a Mac, Alt with a digit types a character such as # or [.
    const view = event.altKey && views[Number(isTyping ? event.key : event.code.replace('Digit', '')) - 1];
    const search = event.key === '/' && !isTyping && document.querySelector<HTMLElement>('[type=search]');
    if (view) location.hash = linkTo(view);
    if (search) search.focus();
    if (view || search) event.preventDefault();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
