import './ui/base.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { type ComponentType, lazy, StrictMode, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { loadLanguage } from './i18n/language.ts';
import { queryClient } from './live/cache.ts';
import { Boundary, Loading } from './ui/states.tsx';
import { Toasts } from './ui/toast.tsx';

const pages = import.meta.glob<{ default: ComponentType }>('./pages/*/page.tsx');
const name = location.pathname.split('/')[1]?.toLowerCase();
const Page = lazy(
  pages[`./pages/${name}/page.tsx`] ?? (() => Promise.reject(new Error(`There is no ${name} page.`))),
);

function render(): void {
  createRoot(document.getElementById('root') as HTMLElement).render(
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

// A page's modules load after its language, so they may translate as they load.
if (name === 'console') render();
else void loadLanguage().then(render);
