// Gives the page that the address names. In the bundle of one page, build/own-bundle.js puts that page here instead.
import { type ComponentType, lazy } from 'react';
import { pageName } from './live/browser.ts';

const pages = import.meta.glob<{ default: ComponentType }>([
  './pages/*/page.tsx',
  '!./pages/{kitchen,waiter}/*',
]);

export default lazy(
  pages[`./pages/${pageName}/page.tsx`] ?? (() => Promise.reject(new Error(`There is no ${pageName} page.`))),
);
