import './ui/base.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { type ComponentType, lazy, StrictMode, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { queryClient } from './live/cache.ts';
import { Boundary, Loading } from './ui/states.tsx';
import { Toasts } from './ui/toast.tsx';

const pages = import.meta.glob<{ default: ComponentType }>('./pages/*/page.tsx');
const name = location.pathname.split('/')[1]?.toLowerCase();
const Page = lazy(
  pages[`./pages/${name}/page.tsx`] ?? (() => Promise.reject(new Error(`There is no ${name} page.`))),
);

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
