import type { UseQueryResult } from '@tanstack/react-query';
import { HostChanged } from '../../../server/app/contracts/hosting.ts';
import { GetSharing, SharingChanged, type SharingStatus } from '../../../server/app/contracts/sharing.ts';
import { DeviceChanged, GetDevices } from '../../../server/plugins/access/contracts.ts';
import type { ResponseOf } from '../../../server/schema/message.ts';
import { useRead } from '../../live/hooks.ts';

export const useDevices = (): UseQueryResult<ResponseOf<typeof GetDevices>> =>
  useRead(GetDevices, {}, { refreshOn: [DeviceChanged] });

export const useSharing = (): UseQueryResult<SharingStatus> =>
  useRead(GetSharing, {}, { refreshOn: [SharingChanged, HostChanged] });
