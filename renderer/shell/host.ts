import type { UseQueryResult } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { GetHostStatus, HostChanged, type HostStatus } from '../../server/app/contracts/hosting.ts';
import { GetSharing, SharingChanged } from '../../server/app/contracts/sharing.ts';
import type { Message } from '../../server/schema/message.ts';
import { basePath } from '../live/browser.ts';
import { useRead } from '../live/hooks.ts';

export const Operations = createContext<readonly string[]>([]);

/** Tells whether this host has an operation. One built on the library has few of the restaurant's. */
export function useOffers(): (message: Message) => boolean {
  const operations = use(Operations);
  return ({ name }) => operations.includes(name);
}

export const useHostStatus = (): UseQueryResult<HostStatus> =>
  useRead(GetHostStatus, {}, { refreshOn: [HostChanged], enabled: useOffers()(GetHostStatus) });

/** Where another program on this computer finds the host, without the last slash. */
export function useHostUrl(): string {
  const status = useHostStatus().data;
  if (location.protocol.startsWith('http')) return location.origin + basePath;
  return status?.Url?.replace(/\/$/, '') ?? `http://127.0.0.1:${status?.Settings.Port}`;
}

/** Where a tablet finds the host. Nothing while it is not shared, or this computer is on no network. */
export function useSharedUrl(): string | undefined {
  const enabled = useOffers()(GetSharing);
  return useRead(GetSharing, {}, { refreshOn: [SharingChanged, HostChanged], enabled }).data?.Addresses[0]
    ?.Url;
}
