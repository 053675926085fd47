import type { UseQueryResult } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { GetProducts, ProductChanged } from '../../../server/restaurant/menu/contracts.ts';
import type { ResponseOf } from '../../../server/schema/message.ts';
import { useRead } from '../../live/hooks.ts';

type MenuQuery = UseQueryResult<ResponseOf<typeof GetProducts>>;

/** The browser keeps the menu, so that a pad that opens without the host can take orders. */
export const useMenuFeed = (): MenuQuery =>
  useRead(GetProducts, {}, { refreshOn: [ProductChanged], remember: true });

/** Shares the page's one reading, since each `useRead` in a dialog would ask the host again. */
export const MenuContext = createContext<MenuQuery | undefined>(undefined);

export function useMenu(): MenuQuery {
  const menu = use(MenuContext);
  if (!menu) throw new Error('useMenu needs a MenuContext around it.');
  return menu;
}
