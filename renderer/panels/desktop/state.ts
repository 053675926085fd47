import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { DesktopCalls, DesktopState } from '../../../server/app/contracts/desktop.ts';

export const queryKey = ['desktop'];

/** Polled, since the tray's menu and the updater change it too. */
export const useDesktopState = (desktop: DesktopCalls): UseQueryResult<DesktopState> =>
  useQuery({ queryKey, queryFn: () => desktop.getState(), refetchInterval: 2000 });
