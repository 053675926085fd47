import type { UseQueryResult } from '@tanstack/react-query';
import { type Device, DeviceChanged, GetDevices } from '../../../server/contracts/devices.ts';
import { HostChanged } from '../../../server/contracts/hosting.ts';
import { GetSharing, SharingChanged, type SharingStatus } from '../../../server/contracts/sharing.ts';
import { useRead } from '../../live/hooks.ts';

export const useDevices = (): UseQueryResult<{ Devices: Device[] }> =>
  useRead(GetDevices, {}, { refreshOn: [DeviceChanged] });

export const useSharing = (): UseQueryResult<SharingStatus> =>
  useRead(GetSharing, {}, { refreshOn: [SharingChanged, HostChanged] });
