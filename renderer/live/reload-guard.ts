import { useEffect } from 'react';
import { isLeavingOnPurpose } from './browser.ts';

/**
 * Has the browser ask before it reloads or closes a page that could not open again without the host.
 * With `hasUnsavedWork` it asks in any case.
 */
export function useReloadGuard(hasUnsavedWork = false): void {
  useEffect(() => {
    const ask = (event: BeforeUnloadEvent): void => {
      const opensWithoutHost = 'serviceWorker' in navigator && navigator.serviceWorker.controller !== null;
      if (!hasUnsavedWork && (opensWithoutHost || isLeavingOnPurpose())) return;
      event.preventDefault();
      // Chrome before 119 asks only if this is set.
      event.returnValue = true;
    };
    // Pulling down past the top would reload.
    const { style } = document.documentElement;
    style.overscrollBehavior = document.body.style.overscrollBehavior = 'none';
    addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }, [hasUnsavedWork]);
}
