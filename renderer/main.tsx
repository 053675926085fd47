import './compat/polyfills.ts';
import './ui/base.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { loadLanguage } from './i18n/language.ts';
import { makeInstallable } from './install/install.ts';
import { pageName } from './live/browser.ts';
import { queryClient } from './live/cache.ts';
import Page from './page.ts';
import { Boundary, Loading } from './ui/states.tsx';
import { Toasts } from './ui/toast.tsx';

async function start(root: HTMLElement): Promise<void> {
  document.documentElement.dataset.page = pageName;
  if (pageName === 'waiter') makeInstallable();
  if (!['console', 'key'].includes(pageName)) await loadLanguage();
  createRoot(root).render(
    <StrictMode>
      <QueryClientProvider client={queryClient}>
        <Boundary>
          <Suspense fallback={<Loading />}>
            <Page />
          </Suspense>
        </Boundary>
        <Toasts />
      </QueryClientProvider>
    </StrictMode>,
  );
}

// In a browser that is too old, compat/too-old.js has put a message in its place.
const root = document.getElementById('root');
if (root) void start(root);
