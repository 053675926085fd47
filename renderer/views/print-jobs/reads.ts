import type { UseQueryResult } from '@tanstack/react-query';
import { HostChanged } from '../../../server/app/contracts/hosting.ts';
import {
  GetPrintPorts,
  GetPrintSenders,
  PrintJobsChanged,
  type PrintPort,
  type PrintSender,
  PrintSendersChanged,
} from '../../../server/restaurant/printing/incoming/contracts.ts';
import { useRead } from '../../live/hooks.ts';

export const usePorts = (): UseQueryResult<{ PrintPorts: PrintPort[] }> =>
  useRead(GetPrintPorts, {}, { refreshOn: [PrintJobsChanged, HostChanged] });

export const useSenders = (): readonly PrintSender[] =>
  useRead(GetPrintSenders, {}, { refreshOn: [PrintSendersChanged] }).data?.PrintSenders ?? [];

export const nameOf = ({ Address, Site }: PrintSender): string => (Site ? `${Site} at ${Address}` : Address);
