import { type UseMutationResult, type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { DesktopState } from '../../../server/app/contracts/desktop.ts';
import {
  GetSetup,
  type OrderSource,
  SetupChanged,
  type SetupStatus,
  UpdateSetup,
} from '../../../server/app/contracts/setup.ts';
import { TicketChanged } from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import { GetProducts, ProductChanged } from '../../../server/restaurant/menu/contracts.ts';
import { GetPrintJobs, PrintJobsChanged } from '../../../server/restaurant/printing/incoming/contracts.ts';
import type { ArgumentsOf } from '../../../server/schema/message.ts';
import { patch, refresh } from '../../live/cache.ts';
import { useRead, useSend, useTopic } from '../../live/hooks.ts';
import { useHostStatus } from '../../shell/host.ts';
import { useDevices } from '../devices/reads.ts';

export type StepName = 'source' | 'menu' | 'kitchen' | OrderSource | 'test' | 'login' | 'backups';

export interface Step {
  readonly name: StepName;
  readonly isDone: boolean;
}

export function useSetup(): UseQueryResult<SetupStatus> {
  const query = useRead(GetSetup, {}, { refreshOn: [SetupChanged, ProductChanged] });
  const { Stage, TestTicket } = query.data ?? {};
  useTopic(TicketChanged, () => (Stage === 'New' || TestTicket === 'Sent') && void refresh(GetSetup));
  return query;
}

export const useUpdateSetup = (): UseMutationResult<SetupStatus, Error, ArgumentsOf<typeof UpdateSetup>> =>
  useSend(UpdateSetup, { onSuccess: (status) => patch(GetSetup, {}, () => status) });

export const useDesktopState = (): UseQueryResult<DesktopState | undefined> =>
  useQuery({
    queryKey: ['desktop'],
    queryFn: () => window.desktop?.getState(),
    enabled: Boolean(window.desktop),
  });

/** A step is done when the thing that it asks for exists, wherever that was made. Nothing until that is known. */
export function useSteps({ Source, TestTicket }: SetupStatus): readonly Step[] | undefined {
  const menu = useRead(GetProducts, { Page: 1, Size: 1 }, { refreshOn: [ProductChanged] }).data;
  const printed = useRead(GetPrintJobs, { Size: 1 }, { refreshOn: [PrintJobsChanged] }).data;
  const devices = useDevices().data?.Devices;
  const host = useHostStatus().data;
  const desktop = useDesktopState().data;
  if (!menu || !printed || !devices || !host) return undefined;

  const isPaired = (role: string): boolean =>
    devices.some(({ Kind, Role }) => Kind === 'browser' && Role === role);
  const isConnected = {
    Pad: isPaired('waiter'),
    PrintingTill: printed.Total > 0,
    Program: devices.some(({ Kind, LastSeenAt }) => Kind !== 'browser' && Kind !== 'pairing' && LastSeenAt),
  };
  const steps: (Step | undefined)[] = [
    { name: 'source', isDone: Source !== undefined },
    { name: 'menu', isDone: menu.Products.length > 0 },
    // A screen on this computer needs no pairing, so only the test ticket shows that there is one.
    { name: 'kitchen', isDone: isPaired('kitchen') || TestTicket === 'Arrived' },
    Source && { name: Source, isDone: isConnected[Source] },
    { name: 'test', isDone: TestTicket === 'Arrived' },
    desktop && { name: 'login', isDone: desktop.startsAtLogin },
    { name: 'backups', isDone: Boolean(host.Settings.SecondBackupFolder) },
  ];
  return steps.filter((step) => step !== undefined);
}
