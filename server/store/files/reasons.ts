import { codeOf } from './disk.ts';

// These reach anyone who asks for /health, so they name no path.

const isFull = (error: unknown): boolean => ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error));

/** Why a file could not be written. */
export const reasonFor = (error: unknown): string =>
  isFull(error) ? 'the disk is full' : `the disk reported an error (${codeOf(error) || 'unknown'})`;

export const remedyFor = (error: unknown): string =>
  isFull(error)
    ? 'Free some space on the host’s disk.'
    : 'Check the host’s disk and the permissions of the data folder.';
